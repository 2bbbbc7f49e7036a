import { buildSync } from 'esbuild';

/** The files that put code into a bundle of these exports, and the packages that it imports. */
function bundleOf(contents: string) {
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    external: ['@angular/*', 'rxjs'],
    metafile: true,
    write: false,
  });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  return [
    ...Object.keys(inputs).filter((file) => inputs[file].bytesInOutput),
    ...imports.map(({ path }) => path),
  ].join();
}

describe("An Angular application's bundle", () => {
  it('has the form encoding only if it imports queryOf', () => {
    expect(bundleOf("export { MappedHttpClient, mappedResource } from 'wireform/angular';")).not.toContain(
      'encodings/',
    );
    expect(bundleOf("export { queryOf } from 'wireform/angular';")).toContain('encodings/src/form/');
  });

  it('gets no code of @angular/forms from wireform', () => {
    const bundled = bundleOf("export * from 'wireform/angular'; export * from 'wireform/angular/forms';");
    expect(bundled).toContain('@angular/core');
    expect(bundled).not.toContain('@angular/forms');
  });
});
