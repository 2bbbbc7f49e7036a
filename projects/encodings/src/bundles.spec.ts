import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';

const LIBRARIES = {
  csv: ['papaparse'],
  xml: ['saxes', 'xmlchars'],
  msgpack: ['@msgpack/msgpack'],
  ndjson: [],
  form: [],
};

for (const [name, libraries] of Object.entries(LIBRARIES)) {
  describe(`wireform/${name}`, () => {
    it("bundles for a browser with only its own library, and runs without Node's globals", async () => {
      const contents = `
        import { recordOf, SerializerFactory } from 'wireform';
        import { ${name} as encoding } from 'wireform/${name}';
        const mapper = SerializerFactory().mapper(recordOf(Number));
        report(mapper.decode(mapper.encode({ count: 7 }, encoding()), encoding()).count);`;
      const { outputFiles, metafile } = await build({
        stdin: { contents, resolveDir: process.cwd() },
        bundle: true,
        platform: 'browser',
        write: false,
        metafile: true,
      });
      const packages = Object.keys(metafile.inputs).flatMap(
        (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
      );
      expect([...new Set(packages)].sort()).toEqual(libraries);

      const report = jasmine.createSpy();
      runInNewContext(outputFiles[0].text, { report, TextDecoder, TextEncoder, URL, URLSearchParams });
      expect(report).toHaveBeenCalledOnceWith(7);
    });
  });
}
