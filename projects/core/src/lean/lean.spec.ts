import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { AbstractSerializer } from 'wireform';
import { booleanAs } from 'wireform/dialect';
import { formatTypes, keepUnknown, read, serializers, write } from 'wireform/lean';
import { issuesOf } from '../../test/testing/engines.js';
import { ADMIN, modelOf, refusalOf, User, userRow } from '../../test/testing/models.js';
import { bitSerializer, EnvelopeSerializer } from '../../test/testing/serializers.js';

describe('wireform/lean', () => {
  const Lamp = modelOf({ isOn: Boolean });

  it('reads and writes in a format and a view', () => {
    const options = { format: 'erp', formats: { erp: { naming: 'PascalCase' } }, context: ADMIN } as const;
    expect(write(User, userRow(), options)).toEqual({ Name: 'Ada', Email: 'ada@example.com' });
    expect(write(User, userRow())).toEqual({ name: 'Ada' });
    expect(read(User, { Name: 'Lin', Email: 'a' }, options)).toBeInstanceOf(User);
    expect(issuesOf(() => write(User, {}, { strict: true }))).toEqual(['name: missing']);
  });

  it('refuses by name what was not imported', () => {
    const refusalWith = (options) => refusalOf(() => read(Lamp, { isOn: true }, options));
    expect(refusalWith({ formats: { erp: { types: { boolean: booleanAs(1, 0) } } } })).toContain('needs formatTypes');
    expect(refusalWith({ formats: { erp: { keepUnknown: true } }, use: [formatTypes] })).toContain('needs keepUnknown');
    expect(refusalWith({ serializers: { bits: bitSerializer() } })).toContain('needs serializers');
    expect(refusalWith({ groups: ['admin'] })).toContain("unknown option 'groups'");
    expect(refusalWith({ use: [bitSerializer()] })).toContain('takes the features');
  });

  it("has a format's types and keeps what is unknown, once those are imported", () => {
    const formats = { erp: { types: { boolean: booleanAs('Y', 'N') }, keepUnknown: true } };
    const options = { format: 'erp', formats, use: [formatTypes, keepUnknown] };
    const lamp = read(Lamp, { watts: 40, isOn: 'Y' }, options);
    expect(write(Lamp, Object.assign(lamp, { isOn: false }), options)).toEqual({ watts: 40, isOn: 'N' });
  });

  it('asks hand-written serializers in order, unless one needs a registry', () => {
    const use = [serializers({ idle: new AbstractSerializer() }), serializers({ bits: bitSerializer() })];
    expect([write(Lamp, { isOn: true }, { use }), read(Lamp, { isOn: 0 }, { use }).isOn]).toEqual([{ isOn: 1 }, false]);
    expect(refusalOf(() => serializers({ envelope: new EnvelopeSerializer([Lamp]) }))).toContain('SerializerFactory');
  });

  it('plans once for options that are written anew, and again for options that have changed', () => {
    const naming = jasmine.createSpy().and.callFake((property) => property.toUpperCase());
    const writeLamp = (erp) => write(Lamp, { isOn: true }, { format: 'erp', formats: { erp } });
    writeLamp({ naming });
    naming.calls.reset();
    const erp = { naming } as { naming: unknown };
    expect([writeLamp(erp), naming.calls.count()]).toEqual([{ ISON: true }, 0]);
    erp.naming = 'snake_case';
    expect(writeLamp(erp)).toEqual({ is_on: true });
  });
});

describe("a browser's bundle", () => {
  async function bundleOf(contents, conditions) {
    const stdin = { contents, resolveDir: process.cwd() };
    const { outputFiles, metafile } = await build({
      stdin,
      conditions,
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
    });
    const files = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, file]) => file.bytesInOutput);
    return { code: outputFiles[0].text, files: files.map(([name]) => name).join() };
  }

  const PROGRAM = `
    import { defineModel } from 'wireform';
    import { read } from 'wireform/lean';
    const messageOf = (field, data) => {
      try { read(defineModel(class {}, { name: 'User', fields: { email: field } }), data); }
      catch (error) { return error.message; }
    };
    report([messageOf({ type: String, group: ['admin'] }, {}), messageOf(String, { email: 1 })]);`;

  it('has none of the features that the lean entry leaves out', async () => {
    const { files } = await bundleOf(PROGRAM, []);
    expect(files).toContain('plans/planner');
    expect(files).not.toMatch(/dispatch\/|kept|untouched|converters\/stand-in|patch\/|json\/|registry\/serializer/);
  });

  it("shortens a mistake's message in production, and keeps an issue's", async () => {
    const { runInNewContext } = await import('node:vm');
    const messagesUnder = async (conditions) => {
      let messages;
      runInNewContext((await bundleOf(PROGRAM, conditions)).code, { URL, report: (given) => (messages = [...given]) });
      return messages;
    };
    const issue = 'email: Expected a string, but got a number.';
    expect(await messagesUnder(['production'])).toEqual(['User.email [unknown-option] group', issue]);
    expect(await messagesUnder([])).toEqual([jasmine.stringContaining('The options are'), issue]);
  });

  it('has only such codes as the manual explains', () => {
    const files = readdirSync('projects/core/src', { recursive: true }).filter((name) => /(?<!\.spec)\.ts$/.test(name));
    const source = files.map((name) => readFileSync(`projects/core/src/${name}`, 'utf8')).join();
    const used = [...source.matchAll(/IS_BRIEF\s+\? ['`][^'`]*?\[([a-z-]+)\]/g)].map(([, code]) => code);
    const explained = [...readFileSync('docs/errors.md', 'utf8').matchAll(/^\| `\[([a-z-]+)\]`/gm)].map(
      ([, code]) => code,
    );
    expect(new Set(explained)).toEqual(new Set(used));
    expect(used.length).toBeGreaterThan(0);
  });
});

describe('The options of a lean call', () => {
  it('are refused unless they are an object, with a list under use', () => {
    for (const options of ['erp', null, { use: formatTypes }]) {
      expect(refusalOf(() => write(User, userRow(), options))).toContain('takes its options as an object');
    }
  });
});
