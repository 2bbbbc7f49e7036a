import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { FIXTURES, runNode } from './child.js';

export interface Build {
  readonly compiler: 'tsc' | 'esbuild';
  readonly commonJs?: boolean;
  readonly minify?: boolean;
  readonly experimentalDecorators?: boolean;
  readonly emitDecoratorMetadata?: boolean;
  readonly useDefineForClassFields?: boolean;
}

/** Parsing the standard library takes longer than all the rest, so the programs share it. */
const libraries = new Map<string, ts.SourceFile>();

function tsc(entry: string, outDir: string, { compiler, commonJs, minify, ...options }: Build) {
  const settings = {
    ...options,
    outDir,
    rootDir: FIXTURES,
    target: ts.ScriptTarget.ES2022,
    module: commonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    paths: { wireform: [resolve('dist/esm/core/src/index.d.ts')] },
    lib: ['lib.es2022.d.ts'],
    types: [],
    strict: true,
    noCheck: true,
  };
  const host = ts.createCompilerHost(settings);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (!name.endsWith('.d.ts')) return getSourceFile(name, version);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  ts.createProgram([`${FIXTURES}/${entry}.ts`], settings, host).emit();
}

/** The package is bundled too, so tree shaking and minification get their chance to break it. */
function esbuild(entry: string, outDir: string, { compiler, commonJs, minify, ...compilerOptions }: Build) {
  buildSync({
    entryPoints: [`${FIXTURES}/${entry}.ts`],
    outfile: join(outDir, `${entry}.js`),
    bundle: true,
    format: commonJs ? 'cjs' : 'esm',
    target: 'es2022',
    minify,
    tsconfigRaw: { compilerOptions },
  });
}

/** Compiles a fixture into an application that has the package installed, runs it, and gives what it prints. */
export async function compileAndRun(entry: string, build: Build, ...nodeFlags: string[]) {
  const app = mkdtempSync(join(tmpdir(), 'wireform-app-'));
  try {
    mkdirSync(join(app, 'node_modules'));
    symlinkSync(resolve('.'), join(app, 'node_modules/wireform'), 'junction');
    symlinkSync(resolve('node_modules/reflect-metadata'), join(app, 'node_modules/reflect-metadata'), 'junction');
    writeFileSync(join(app, 'package.json'), JSON.stringify({ type: build.commonJs ? 'commonjs' : 'module' }));
    ({ tsc, esbuild })[build.compiler](entry, app, build);
    return await runNode(...nodeFlags, join(app, `${entry}.js`));
  } finally {
    rmSync(app, { recursive: true });
  }
}
