// The size of a browser bundle with the registry and one model, and what each part adds. It fails above the ceiling.
import { build } from 'esbuild';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const CEILING = 33_000;

const PARTS = {
  'planning and its cache': /plans\//,
  'exact JSON with error positions': /json\//,
  'scalars and dates': /scalars\/|dates\//,
  patch: /patch\/|converters\/merging/,
  checks: /checks\//,
  'refusing bad declarations': /declarations\/contradictions/,
  'streams, encodings and Result': /mappers\/(streams|decoded)|result\//,
  'hand-written serializers': /registry\/after|dispatch\/|calls\/declared-parts/,
};

/** Bytes, minified and gzipped. The modules that `without` matches are left out. */
async function sizeOf(without) {
  const leaveOut = {
    name: 'leave-out',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
        without?.test(join(resolveDir, path).replaceAll('\\', '/'))
          ? { path: 'x', external: true, sideEffects: false }
          : undefined,
      ),
  };
  const entryPoints = [join(import.meta.dirname, 'app.js')];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    plugins: [leaveOut],
  });
  const code = outputFiles[0].text.replace(/import(\{[^}]*\}from)?"x";/g, '');
  return gzipSync(code, { level: 9 }).length;
}

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const total = await sizeOf();
console.log(`Browser bundle: ${kB(total)} (ceiling ${kB(CEILING)})`);
for (const [part, modules] of Object.entries(PARTS)) console.log(`  ${kB(total - (await sizeOf(modules)))}  ${part}`);
if (total > CEILING) process.exitCode = 1;
