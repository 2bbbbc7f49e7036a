// The sizes of three browser bundles with one model each, and what each part adds. It fails above a ceiling.
import { build } from 'esbuild';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const BUNDLES = [
  { name: 'wireform/lean', file: 'lean.js', ceiling: 30_000 },
  { name: 'The registry', file: 'app.js', ceiling: 41_500 },
  { name: "Angular's lean provider and HTTP client", file: 'angular.js', ceiling: 38_000 },
];

const PARTS = {
  'planning and its cache': /plans\//,
  'plain rows, subclasses and grants': /rows\/|\/(heirs|narrowing|home|grants)\.js/,
  'scalars and dates': /scalars\/|dates\//,
  patch: /patch\/|converters\/merging/,
  'hand-written serializers and after': /registry\/after|dispatch\//,
  'exact JSON with error positions': /json\//,
  keepUnknown: /converters\/(kept|untouched)/,
  checks: /checks\//,
  'refusing bad declarations': /declarations\/contradictions|plans\/misfits/,
  'streams, encodings and Result': /mappers\/(streams|decoded)|result\//,
  "Angular's HTTP client": /angular\/src\/http\//,
};

/** Bytes, minified and gzipped. The framework is left out, and so are the modules that `without` matches. */
async function sizeOf(file, without) {
  const leaveOut = {
    name: 'leave-out',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
        without?.test(join(resolveDir, path).replaceAll('\\', '/'))
          ? { path: 'x', external: true, sideEffects: false }
          : undefined,
      ),
  };
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, file)],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    conditions: ['production'],
    external: ['@angular/*', 'rxjs'],
    write: false,
    plugins: [leaveOut],
  });
  const code = outputFiles[0].text.replace(/import(\{[^}]*\}from)?"x";/g, '');
  return gzipSync(code, { level: 9 }).length;
}

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

for (const { name, file, ceiling } of BUNDLES) {
  const total = await sizeOf(file);
  console.log(`${name}: ${kB(total)} (ceiling ${kB(ceiling)})`);
  if (total > ceiling) process.exitCode = 1;
  for (const [part, modules] of Object.entries(PARTS)) {
    const added = total - (await sizeOf(file, modules));
    if (added >= 100) console.log(`  ${kB(added)}  ${part}`);
  }
}
