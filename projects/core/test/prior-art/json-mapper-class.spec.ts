import { Field } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { instanceOf, modelOf } from '../testing/models.js';

class Track {
  @Field(Number, { name: 's' }) seconds;
  @Field(String) title;
}

const WIRE = { s: 185, title: 'Intro' };
const ROW = { seconds: 185, title: 'Intro' };
const track = instanceOf(Track, ROW);

describeOnBothEngines('coming from json-mapper-class', (registry) => {
  const serializer = registry();
  const mapperOf = (fields, context) => serializer.mapper(modelOf(fields), null, context);
  const read = (fields, data, context) => ({ ...mapperOf(fields, context).deserialize(data) });

  it('maps short keys to properties and back, for one object or many', () => {
    expect(serializer.deserialize(WIRE, Track)).toEqual(track);
    expect(serializer.deserialize([WIRE, WIRE], [Track])).toEqual([track, track]);
    expect(serializer.mapper(Track).serialize(ROW)).toEqual(WIRE);
    expect(serializer.mapper([Track]).serialize([ROW, track])).toEqual([WIRE, WIRE]);
  });

  it('maps nested objects, and arrays to the depth declared', () => {
    const album = {
      single: { type: Track, name: 'x' },
      bonus: { type: [Track], name: 'b' },
      discs: { type: [[Track]], name: 'd' },
    };
    const wire = { x: WIRE, b: [WIRE], d: [[WIRE], []] };
    expect(read(album, wire)).toEqual({ single: track, bonus: [track], discs: [[track], []] });
    expect(mapperOf(album).serialize({ single: ROW, bonus: [ROW], discs: [[ROW], []] })).toEqual(wire);
    expect(issuesOf(() => read(album, { ...wire, x: { s: 1, t: 'Intro' } }))).toEqual(['x.title: missing']);
  });

  it('leaves out an optional key', () => {
    const fields = { genre: { type: String, name: 'g', optional: true } };
    expect([read(fields, {}), read(fields, { g: 'folk' })]).toEqual([{}, { genre: 'folk' }]);
  });

  it('uses a default in both directions, and never for null', () => {
    const fields = { plays: { type: Number, name: 'p', default: 0, writeDefault: true } };
    expect([read(fields, {}), mapperOf(fields).serialize({})]).toEqual([{ plays: 0 }, { p: 0 }]);
    expect(issuesOf(() => read(fields, { p: null }))).toEqual(['p: invalid_type']);
  });

  it('reads one key into two properties, and writes it from one', () => {
    const fields = { title: { type: String, name: 't' }, label: { type: String, name: 't', only: 'deserialize' } };
    expect(read(fields, { t: 'Intro' })).toEqual({ title: 'Intro', label: 'Intro' });
    expect(mapperOf(fields).serialize({ title: 'Intro', label: 'Other' })).toEqual({ t: 'Intro' });
  });

  it('changes a value after reading it, also by other keys and properties', () => {
    const fields = {
      folder: { type: String, name: 'd' },
      added: { type: Date, name: 'a', afterDeserialize: (date) => date.toISOString().slice(0, 19).replace('T', ' ') },
      path: { type: String, name: 'f', afterDeserialize: (file, { plain }) => `${plain.d}/${file}` },
      cover: { type: String, name: 'c', afterDeserialize: (file, { instance }) => `${instance.folder}/${file}.png` },
    };
    expect(read(fields, { d: 'folk', a: '2020-01-02T03:04:05Z', f: 'intro', c: 'front' })).toEqual({
      folder: 'folk',
      added: '2020-01-02 03:04:05',
      path: 'folk/intro',
      cover: 'folk/front.png',
    });
  });

  it('changes a value before writing it', () => {
    const fields = { file: { type: String, name: 'f', beforeSerialize: (file) => file.replace('.ogg', '') } };
    expect(mapperOf(fields).serialize({ file: 'intro.ogg' })).toEqual({ f: 'intro' });
  });

  it('keeps JSON text in a key, with the nested type between the hooks', () => {
    const embedded = { beforeDeserialize: (text) => JSON.parse(text), afterSerialize: (data) => JSON.stringify(data) };
    const fields = { single: { type: Track, ...embedded }, extra: { type: Object, ...embedded } };
    const wire = { single: JSON.stringify(WIRE), extra: '{"bpm":90}' };
    expect(read(fields, wire)).toEqual({ single: track, extra: { bpm: 90 } });
    expect(mapperOf(fields).serialize({ single: track, extra: { bpm: 90 } })).toEqual(wire);
  });

  for (const hook of ['beforeDeserialize', 'afterDeserialize', 'beforeSerialize', 'afterSerialize']) {
    it(`skips ${hook} on request, except where a field keeps it`, () => {
      const field = { type: String, [hook]: (text) => text.toUpperCase() };
      const mapper = mapperOf({ skipped: field, kept: { ...field, keepHooks: [hook] } }, { skipHooks: [hook] });
      expect(mapper.serialize(mapper.deserialize({ skipped: 'a', kept: 'a' }))).toEqual({ skipped: 'a', kept: 'A' });
    });
  }
});
