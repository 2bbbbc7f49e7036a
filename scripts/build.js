// Builds the package into dist/, as ES modules and as CommonJS.
// `--quick` builds only the ES modules outside Angular, without type checks, for a fast edit-and-test loop.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { root, run } from './run.js';

const dist = join(root, 'dist');
const transpileOnly = ['--noCheck', '--noResolve', '--declaration', 'false'];

if (process.argv.includes('--quick')) {
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly);
} else {
  rmSync(dist, { recursive: true, force: true });
  run('tsc', '-p', 'tsconfig.build.json');
  run('ngc', '-p', 'projects/angular/tsconfig.lib.json');

  const commonJs = [
    '--module',
    'commonjs',
    '--moduleResolution',
    'node10',
    '--customConditions',
    'null',
    '--esModuleInterop',
  ];
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly, ...commonJs, '--outDir', 'dist/cjs');
  cpSync(join(dist, 'esm'), join(dist, 'cjs'), {
    recursive: true,
    filter: (path) => path.endsWith('.d.ts') || statSync(path).isDirectory(),
  });
  await convertToCommonJs('angular');
  resolveSubpathImports(join(dist, 'cjs'));
  requireInPlace(join(dist, 'cjs', 'nestjs', 'src', 'host', 'packages.js'));
  const manifest = { type: 'commonjs', sideEffects: false };
  writeFileSync(join(dist, 'cjs', 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Jest loads everything through `require`. With only ES modules, the adapter would bring a second copy of core there. */
async function convertToCommonJs(project) {
  const { default: ts } = await import('typescript');
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const [from, to] = ['esm', 'cjs'].map((build) => join(dist, build, project));
  for (const name of readdirSync(from, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const { outputText } = ts.transpileModule(readFileSync(join(from, name), 'utf8'), { compilerOptions });
    writeFileSync(join(to, name), outputText);
  }
}

/** The CommonJS folder is a package scope of its own, where `#name` means nothing. It gets each name's default file. */
function resolveSubpathImports(folder) {
  const { imports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const file = join(folder, name);
    const code = readFileSync(file, 'utf8');
    const resolved = code.replace(/require\("(#[\w-]+)"\)/g, (_, specifier) => {
      const target = join(folder, imports[specifier].default.replace('./dist/esm/', ''));
      return `require("./${relative(dirname(file), target).replaceAll(sep, '/')}")`;
    });
    if (resolved !== code) writeFileSync(file, resolved);
  }
}

/** The compiler moves the `require` of an `import()` into a callback, where a bundler no longer sees the `try` around it. */
function requireInPlace(file) {
  const deferred = /Promise\.resolve\(\)\.then\(\(\) => __importStar\((require\(.+?\))\)\)/g;
  writeFileSync(file, readFileSync(file, 'utf8').replace(deferred, '$1'));
}
