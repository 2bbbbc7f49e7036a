import { Application } from './testing/application.js';
import { adapters, entryPoints } from './testing/package.js';

describe('Every entry point works', () => {
  let app: Application;
  beforeAll(() => void (app = new Application('restricted')));

  it("in Jest's jsdom, which hides structuredClone, the text codecs and web streams", () => {
    const { testResults } = app.report('--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '--json');
    const passed = testResults[0].assertionResults.filter(({ status }) => status === 'passed');
    expect(passed.map(({ title }) => title)).toEqual(jasmine.arrayWithExactContents(entryPoints));
  });

  it('under --frozen-intrinsics', () => {
    const others = entryPoints.filter((entryPoint) => !adapters.includes(entryPoint));
    expect(app.report('--frozen-intrinsics', 'use.mjs', ...others)).toEqual(others);
  });

  it('under --frozen-intrinsics, with a framework whose own changes to Reflect are made beforehand', () => {
    const preloads = ['--require', 'reflect-metadata', '--require', 'reflect-metadata/lite'];
    expect(app.report('--frozen-intrinsics', ...preloads, 'use.mjs', ...adapters)).toEqual(adapters);
  });
});
