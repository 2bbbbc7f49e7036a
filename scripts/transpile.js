// Transpiles what has changed since the last time, without type checks, for a fast edit-and-test loop.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { root } from './run.js';

/** Brings the output folder of a TypeScript project up to date. */
export function transpile(project) {
  const { config } = ts.readConfigFile(join(root, project), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const compilerOptions = { ...options, module: ts.ModuleKind.ESNext, moduleResolution: undefined, declaration: false };

  for (const fileName of fileNames.filter((name) => !name.endsWith('.d.ts'))) {
    const output = join(options.outDir, relative(options.rootDir, fileName)).replace(/\.ts$/, '.js');
    if (existsSync(output) && statSync(output).mtimeMs > statSync(fileName).mtimeMs) continue;
    const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { compilerOptions, fileName });
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, outputText);
  }
  removeOrphans(options);
}

/** A spec that was renamed or deleted would otherwise go on running. */
function removeOrphans({ outDir, rootDir }) {
  for (const name of readdirSync(outDir, { recursive: true }).filter((name) => name.endsWith('.spec.js'))) {
    if (!existsSync(join(rootDir, name.replace(/\.js$/, '.ts')))) rmSync(join(outDir, name));
  }
}
