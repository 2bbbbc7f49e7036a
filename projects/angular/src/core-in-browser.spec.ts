import { DateFormat, dateMapper, Field, SerializationError, SerializerFactory, setOf } from 'wireform';
import { jit as generator } from 'wireform/jit';
import { Book, bookOf, FlagSerializer, formats } from './testing/models.js';

class Shelf {
  @Field([Book]) books!: Book[];
  @Field(Date) checkedAt!: Date;
  @Field(dateMapper(DateFormat.Date)) builtOn!: Date;
  @Field(URL) plan!: URL;
  @Field(Uint8Array) photo!: Uint8Array;
  @Field(setOf(String)) topics!: Set<string>;
}

for (const jit of [false, generator]) {
  describe(`The core in a browser (${jit ? 'generated code' : 'closures'})`, () => {
    const serializer = SerializerFactory({ flags: new FlagSerializer() }, { formats, jit });

    it('reads back what it wrote, through text and bytes', () => {
      const shelf = Object.assign(new Shelf(), {
        books: Array.from({ length: 200 }, (_, id) => bookOf({ id, title: 'Žalm 😀', barcode: 2n ** 63n })),
        checkedAt: new Date('2024-02-29T12:00:00.250Z'),
        builtOn: new Date(1998, 5, 14),
        plan: new URL('https://example.com/plan?floor=2'),
        photo: new Uint8Array([0, 127, 255]),
        topics: new Set(['novels']),
      });
      const text = serializer.encode(shelf, 'legacy');
      expect(JSON.parse(text)).toEqual(jasmine.objectContaining({ BuiltOn: '1998-06-14', Photo: 'AH//' }));
      expect(serializer.decode(new TextEncoder().encode(text), Shelf, 'legacy')).toEqual(shelf);
    });

    it('writes only the declared fields of the view', () => {
      const book = bookOf({ cost: 9, draftNote: 'private' });
      expect(serializer.serialize(book)).toEqual({ id: 1, title: 'Emma', onLoan: false });
      expect(serializer.encode(book, null, { groups: ['staff'] })).toContain('"cost":9');
    });

    it('says where input is wrong', () => {
      expect(() => serializer.decode('[{"id":1,"title":7}]', [Book])).toThrowMatching(
        (error) => error instanceof SerializationError && error.issues[0].path.join() === '0,title',
      );
      expect(() => serializer.decode('{"id":', Book)).toThrowError(SerializationError);
    });
  });
}
