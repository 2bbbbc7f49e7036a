import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';

/** Bundles all that an entry point exports, for a browser. An import of a Node module fails the build. */
function bundle(entry: string) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export * from '${entry}';`, resolveDir: process.cwd() },
    bundle: true,
    platform: 'browser',
    globalName: 'bundled',
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, files: Object.keys(metafile.inputs) };
}

/** Runs a bundle with none of Node's own globals. */
const load = (entry: string) => runInNewContext(`${bundle(entry).code}; bundled`, { URL, TextDecoder, TextEncoder });

describe('The toolkit in a bundle', () => {
  const toolsIn = (entry) => [
    ...new Set(bundle(entry).files.flatMap((file) => /toolkit\/src\/(\w+)\//.exec(file)?.[1] ?? [])),
  ];

  it('is no part of the core', () => {
    const { files } = bundle('wireform');
    expect(files).toContain('dist/esm/core/src/index.js');
    expect(files.filter((file) => file.includes('toolkit'))).toEqual([]);
  });

  for (const tool of ['resolve', 'serde', 'convert', 'contract']) {
    it(`brings only wireform/${tool} along when that is imported`, () => {
      expect(toolsIn(`wireform/${tool}`)).toEqual([tool]);
    });
  }

  it('converts without Node, where only the stream functions ask for it', async () => {
    const { toNumber, toBuffer, toStream } = load('wireform/convert');
    expect(toNumber('1.5')).toBe(1.5);
    expect((await toStream('x').catch((error) => error)).message).toMatch(/^toStream needs Node/);
    expect((await toBuffer(new Blob([]).stream()).catch((error) => error)).message).toMatch(/^toBuffer needs Node/);
  });
});
