import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as esm from 'wireform';

// Node gives `require('wireform')` the ES modules, but Jest and some bundlers load this build beside them.
const cjs = createRequire(import.meta.url)(resolve('dist/cjs/core/src/index.js'));

for (const [title, library, application] of [
  ['Declared with CommonJS and used with ES modules,', cjs, esm],
  ['Declared with ES modules and used with CommonJS,', esm, cjs],
]) {
  describe(title, () => {
    @library.Serializable({ name: 'Tag', naming: 'snake_case' })
    class Tag {
      @library.Field(String) displayName;
      @library.Field(String, { groups: ['admin'], optional: true }) note;
    }
    const tag = Object.assign(new Tag(), { displayName: 'new' });
    const serializer = application.SerializerFactory({}, { models: [Tag] });

    it('the copies are distinct', () => {
      expect(library.SerializerFactory).not.toBe(application.SerializerFactory);
    });

    it('a model keeps its name, naming and views', () => {
      expect(serializer.serialize(Object.assign(new Tag(), tag, { note: 'secret' }))).toEqual({ display_name: 'new' });
      expect(serializer.deserialize({ display_name: 'new' }, 'Tag')).toEqual(tag);
    });

    it('a model can be extended', () => {
      class Label extends Tag {
        @application.Field(String) textColour;
      }
      const data = { display_name: 'new', text_colour: 'red' };
      expect(serializer.serialize(serializer.deserialize(data, Label))).toEqual(data);
    });

    it('descriptors and data mappers convert, patch and describe themselves', () => {
      const { dateMapper, enumOf, generic, integer, mapOf, nullable, recordOf, setOf } = library;
      const { taggedUnion, tupleOf, typeParam, unionOf } = library;
      const Page = library.defineModel(class {}, { fields: { items: [typeParam('T')] } });
      const Shelf = library.defineModel(class {}, {
        fields: {
          counts: mapOf(integer, setOf(enumOf(['a', 'b']))),
          pairs: recordOf(tupleOf(nullable(Date), unionOf(Number, String))),
          page: generic(Page, { T: taggedUnion('kind', { tag: Tag }) }),
          seen: dateMapper('UnixSeconds'),
        },
      });
      const page = { items: [{ kind: 'tag', display_name: 'new' }] };
      const data = { counts: { 1: ['a'] }, pairs: { x: [null, 1] }, page, seen: 60 };
      const mapper = serializer.mapper(Shelf);
      const shelf = mapper.deserialize(data);

      expect(shelf.page.items).toEqual([tag]);
      expect(mapper.serialize(shelf)).toEqual(data);
      expect(mapper.patch(shelf, { counts: { 1: null } }).counts).toEqual(new Map());
      expect(library.toJsonSchema(mapper)).toEqual(application.toJsonSchema(mapper));
      expect(mapper.salvage({ ...data, seen: 'now' }).issues).toEqual([
        jasmine.objectContaining({ code: 'invalid_type', path: ['seen'] }),
      ]);
    });

    it('a one-way serializer works, also through its own registry', () => {
      class Envelope extends library.SerializerAware {
        types = [Tag];
        supportsSerialize = () => true;
        serialize = (...args) => ({ data: this._serializer.after(this).serialize(...args) });
      }
      const direct = application.SerializerFactory({ envelope: new Envelope() });
      const nested = application.SerializerFactory({ inner: library.SerializerFactory({ envelope: new Envelope() }) });

      for (const registry of [direct, nested]) {
        expect(registry.mapper(Tag).serialize({ ...tag, note: 'secret' })).toEqual({ data: { display_name: 'new' } });
        expect(registry.deserialize({ display_name: 'new' }, Tag)).toEqual(tag);
      }
    });

    it('an error keeps its meaning', () => {
      const throwing = (error) => ({
        serialize: String,
        deserialize() {
          throw error;
        },
      });
      const invalid = serializer.mapper([throwing(new library.SerializationError('Not a colour.'))]);
      expect(invalid.salvage(['x']).issues).toEqual([{ code: 'custom', path: [0], message: 'Not a colour.' }]);

      const mistake = new library.InvalidArgumentError('No palette.');
      expect(() => serializer.deserialize('x', throwing(mistake))).toThrow(mistake);
    });

    it('an error is an instance of either copy’s class', () => {
      const { error } = serializer.mapper(Tag).tryDeserialize({});
      expect(error instanceof library.SerializationError).toBeTrue();
      expect(error instanceof library.SerializerError).toBeTrue();
      expect(error instanceof library.InvalidArgumentError).toBeFalse();
    });
  });
}
