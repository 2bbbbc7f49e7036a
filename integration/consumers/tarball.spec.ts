import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { Application } from './testing/application.js';
import { runIn } from './testing/command.js';
import { manifest, tarball } from './testing/package.js';

const IMPORT = /(?:^(?:import|export) (?:.* from )?|await import\()['"]((?:@[^/]+\/)?[^#./'"][^/'"]*)[^'"]*['"][;)]/gm;

describe('the tarball', () => {
  const files = new Map<string, string>();
  const pathsWhere = (test: (path: string, text: string) => boolean) =>
    [...files].filter(([path, text]) => test(path, text)).map(([path]) => path);
  const tool = (...args: string[]) => runIn('.', 'npm', 'exec', '--no', '--', ...args);

  beforeAll(() => {
    const folder = join(new Application('plain').folder, 'node_modules/wireform');
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isFile()) files.set(relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'utf8'));
    }
  });

  it('holds the built code, the licence and the manual, and nothing else', () => {
    const built = /^dist\/((esm|cjs)\/\w+\/src\/.+\.(js|d\.ts)|cjs\/package\.json)$/;
    expect(pathsWhere((path) => !built.test(path) && !path.startsWith('docs/')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'package.json',
    ]);
  });

  it('holds no test', () => {
    expect(pathsWhere((path) => /\.(spec|test-d)\.|\/(testing|fixtures)\//.test(path))).toEqual([]);
  });

  it('names no folder of the machine that built it', () => {
    expect(pathsWhere((_, text) => text.includes(process.cwd() + sep))).toEqual([]);
  });

  it('has as its peers exactly the packages that it imports, all optional', () => {
    const modules = pathsWhere((path) => path.startsWith('dist/esm/'));
    const imports = modules.flatMap((path) => [...files.get(path).matchAll(IMPORT)].map(([, name]) => name));
    const packages = [...new Set(imports)].filter((name) => !name.startsWith('node:')).sort();
    expect(Object.keys(manifest.peerDependencies).sort()).toEqual(packages);
    expect(manifest.peerDependenciesMeta).toEqual(Object.fromEntries(packages.map((it) => [it, { optional: true }])));
  });

  it('passes publint', () => {
    expect(tool('publint', 'run', tarball(), '--strict', '--level', 'warning')).toContain('All good!');
  });

  it('has the right types under every module resolution', () => {
    expect(tool('attw', tarball())).toContain('No problems found');
  });
});
