// Compares the declarations in dist/ with the reports in api/, so that no change to the public API goes unreviewed.
// `--update` rewrites the reports.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt, root } from './run.js';

const dist = join(root, 'dist/esm');
const reviewed = join(root, 'api');
const stage = join(root, 'build/api');
const reports = join(stage, 'reports');

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entryPoints = Object.entries(manifest.exports)
  .filter(([subpath]) => subpath !== './package.json')
  .map(([subpath, target]) => ({
    name: manifest.name + subpath.slice(1),
    types: join(root, (target.import ?? target).types),
  }));

const unbuilt = entryPoints.find(({ types }) => !existsSync(types));
if (unbuilt) fail(`${unbuilt.name} has no declarations in dist/. Run \`npm run build\` first.`);

stageDeclarations();
extractReports();
if (process.argv.includes('--update')) {
  rmSync(reviewed, { recursive: true, force: true });
  for (const file of readdirSync(reports)) write(join(reviewed, file), readFileSync(join(reports, file)));
} else if (!attempt('git', '--no-pager', 'diff', '--no-index', '--ignore-cr-at-eol', 'api', 'build/api/reports')) {
  fail('The public API has changed. If that is meant, run `node scripts/check-api.js --update` and commit api/.');
}
console.log(`api/ matches all ${entryPoints.length} entry points.`);

/** Entry points reach each other by relative paths. Here they do so by name, so that no report repeats another. */
function stageDeclarations() {
  rmSync(stage, { recursive: true, force: true });
  write(join(stage, 'package.json'), JSON.stringify({ name: 'wireform-api', type: 'module' }));
  write(join(stage, 'node_modules/wireform/package.json'), JSON.stringify(manifest));
  for (const path of readdirSync(dist, { recursive: true }).filter((it) => it.endsWith('.d.ts'))) {
    const file = join(dist, path);
    const text = readFileSync(file, 'utf8');
    const byName = (specifier) =>
      entryPoints.find(({ types }) => types === resolve(dirname(file), specifier.replace(/js$/, 'd.ts')))?.name;
    write(join(stage, 'node_modules/wireform/dist/esm', path), text);
    write(
      join(stage, 'esm', path),
      text.replace(/(?<=['"])\.\.\/(?:[^'"]*\/)?index\.js(?=['"])/g, (specifier) => byName(specifier) ?? specifier),
    );
  }
}

function extractReports() {
  const configs = entryPoints.map(configOf);
  const compilerState = CompilerState.create(configs[0], {
    additionalEntryPoints: configs.map((config) => config.mainEntryPointFilePath),
  });
  mkdirSync(reports);
  for (const config of configs) {
    const { errorCount } = Extractor.invoke(config, { compilerState, localBuild: true, messageCallback: hideProgress });
    if (errorCount) fail(`API Extractor could not read ${config.mainEntryPointFilePath}.`);
  }
}

function configOf({ name, types }) {
  const compilerOptions = { target: 'ES2022', module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true };
  const main = types.replace(dist, () => join(stage, 'esm'));
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(stage, 'package.json'),
    packageJson: { name: manifest.name },
    configObject: {
      projectFolder: stage,
      mainEntryPointFilePath: main,
      compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: name.replaceAll('/', '-'),
        reportFolder: reports,
        reportTempFolder: join(stage, 'temp'),
        // A type that a signature uses binds us even when it has no public name.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
}

function hideProgress(message) {
  if (message.category === 'console') message.handled = true;
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
