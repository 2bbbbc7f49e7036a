import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', {}, ts.sys);

function errorsIn(files: string[], overrides = {}): string {
  const program = ts.createProgram(files, { ...options, ...overrides });
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options));
}

/** What an editor offers at the `|` of each line. */
function completionsIn(header: string, lines: string[]): string[][] {
  const file = resolve('projects/core/test/proofs/editor.ts').replaceAll('\\', '/');
  const text = [header, ...lines].join('\n').replaceAll('|', ' ');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({ ...options, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  });
  return lines.map((line) => {
    const position = text.indexOf(line.replace('|', ' ')) + line.indexOf('|');
    return service.getCompletionsAtPosition(file, position, {})?.entries.map(({ name }) => name.replaceAll('"', ''));
  });
}

describe('The built declarations', () => {
  it('pass the type tests with legacy decorators', () => {
    expect(fileNames.filter((name) => name.endsWith('.test-d.ts'))).not.toEqual([]);
    expect(errorsIn(fileNames)).toBe('');
  });

  it('pass the core’s type tests with standard decorators', () => {
    // The frameworks decorate parameters, which only legacy decorators can.
    const core = fileNames.filter((name) => name.includes('projects/core/'));
    expect(errorsIn(core, { experimentalDecorators: false })).toBe('');
  });

  for (const [kind, experimentalDecorators] of Object.entries({ legacy: true, standard: false })) {
    it(`say in an error's first line why a ${kind} decorator does not suit its property`, () => {
      const file = 'build/contradiction.ts';
      writeFileSync(file, "import { Field } from 'wireform'; export class User { @Field(String) age!: number }");
      const errors = errorsIn([file], { experimentalDecorators, types: [] });
      expect(errors.split('\n')[0]).toContain(
        `["@Field's type contradicts the property's", declared: string, property: number]`,
      );
    });
  }

  it('let an editor complete the keys of a context and of a field’s options', () => {
    const header = "import { Field, SerializerFactory } from 'wireform'; const serializer = SerializerFactory();";
    const [fieldOptions, ...contexts] = completionsIn(header, [
      'class User { @Field(String, { | }) name!: string }',
      'serializer.serialize(1, null, { | });',
      'serializer.deserialize(1, Number, null, { | });',
      'serializer.mapper(User, null, { tenant: 1, | });',
    ]);
    const contextKeys = ['coerce', 'groups', 'request', 'skipHooks', 'unknownKeys', 'validate', 'version'];

    expect(fieldOptions).toEqual(jasmine.arrayContaining(['groups', 'optional', 'formats', 'afterDeserialize']));
    for (const offered of contexts) expect(offered).toEqual(jasmine.arrayWithExactContents(contextKeys));
  });
});
