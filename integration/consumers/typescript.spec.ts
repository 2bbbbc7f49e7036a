import { readFileSync } from 'node:fs';
import { moduleOf } from '../docs/testing/snippets.js';
import { Application } from './testing/application.js';
import { adapters, entryPoints } from './testing/package.js';

describe('a TypeScript application with no peers', () => {
  let app: Application;
  beforeAll(() => void (app = new Application('typescript')));

  function compile(files: string[], options: object) {
    const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', outDir: 'out', ...options };
    app.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    app.tsc();
  }

  for (const [decorators, experimentalDecorators] of Object.entries({ standard: false, legacy: true })) {
    it(`runs the README's first example with ${decorators} decorators`, () => {
      const [block] = readFileSync('README.md', 'utf8').match(/^```ts$.*?^```$/ms);
      const { source, claims } = moduleOf(app.write('example.md', block));
      app.write('example.ts', `${source}\nconsole.log(claimsHeld);`);

      compile(['example.ts'], { experimentalDecorators, skipLibCheck: true });

      expect(claims).toBeGreaterThan(0);
      expect(app.node('out/example.js').split('\n').at(-1)).toBe(String(claims));
    });
  }

  it('can export inferred types without importing any other entry point', () => {
    const files = ['inference.ts', app.write('inference.cts', app.read('inference.ts'))];
    expect(() => compile(files, { declaration: true, skipLibCheck: true })).not.toThrow();
  });

  const environments = {
    'neither the DOM nor Node': { lib: ['ES2022'], types: [] },
    'the DOM': { lib: ['ES2022', 'DOM'], types: [] },
    Node: { lib: ['ES2022'], types: ['node'] },
    'the DOM and Node': { lib: ['ES2022', 'DOM'], types: ['node'] },
  };

  for (const [environment, options] of Object.entries(environments)) {
    it(`finds no fault in the declarations, with the types of ${environment}`, () => {
      const source = entryPoints
        .filter((entryPoint) => !adapters.includes(entryPoint))
        .map((entryPoint, index) => `export * as entry${index} from '${entryPoint}';`)
        .join('\n');
      const files = ['inference.ts', app.write('imported.mts', source), app.write('required.cts', source)];

      expect(() => compile(files, { ...options, declaration: true, skipLibCheck: false })).not.toThrow();
    });
  }
});
