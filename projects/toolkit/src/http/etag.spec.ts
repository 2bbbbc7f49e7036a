import { createMapper, DateFormat, dateMapper, defineModel, objectMapper, SerializerFactory } from 'wireform';
import { arrayMapperOf, InvalidArgumentError, SerializationError } from 'wireform';
import { httpEtagMapperOf } from 'wireform/http';

const loanMapper = objectMapper({ due: dateMapper(DateFormat.Date) });
const locked = httpEtagMapperOf(loanMapper);
const loan = () => ({ id: 4, due: new Date(2024, 2, 1) });
const body = Object.freeze({ id: 4, due: '2024-03-01' });
const asIs = createMapper({ serialize: (value) => value, deserialize: (data) => data });

describe('httpEtagMapperOf', () => {
  for (const name of ['ETag', 'etag', 'ETAG']) {
    it(`reads the header ${name} into the value`, () => {
      expect(locked.deserialize({ headers: { [name]: 'W/"a1"' }, body })).toEqual({ ...loan(), etag: 'W/"a1"' });
    });
  }

  it('moves the etag to If-Match, and leaves the value as it was', () => {
    const value = Object.freeze({ ...loan(), etag: '"a1"' });
    expect(locked.serialize(value)).toEqual({ headers: { 'If-Match': '"a1"' }, body });
  });

  it('reads back what it wrote, with an etag and without', () => {
    for (const value of [loan(), { ...loan(), etag: '"a1"' }]) {
      expect(locked.deserialize(locked.serialize(value))).toEqual(value);
    }
  });

  it('sends no If-Match for a value that was never read', () => {
    expect(locked.serialize({ ...loan(), etag: undefined })).toEqual({ headers: {}, body });
  });

  it('prefers ETag to If-Match, and to an etag in the body', () => {
    const headers = { 'If-Match': '"old"', ETag: '"new"' };
    expect(locked.deserialize({ headers, body: { ...body, etag: 'body' } }).etag).toBe('"new"');
  });

  it('keeps a model an instance, and its etag out of the body even when all is exposed', () => {
    class Member {
      #name = '';
      get name() {
        return this.#name;
      }
      set name(name) {
        this.#name = name;
      }
    }
    defineModel(Member, { fields: { name: String }, expose: 'all' });
    const mapper = httpEtagMapperOf(SerializerFactory().mapper(Member));
    const member = mapper.deserialize({ headers: { etag: '"a1"' }, body: { name: 'Ada' } });
    expect(member).toBeInstanceOf(Member);
    expect(mapper.serialize(member)).toEqual({ headers: { 'If-Match': '"a1"' }, body: { name: 'Ada' } });
  });

  it('locks a list as a whole', () => {
    const mapper = httpEtagMapperOf(arrayMapperOf(loanMapper));
    const loans = mapper.deserialize({ headers: { ETag: '"a1"' }, body: [body] });
    expect(mapper.serialize(loans)).toEqual({ headers: { 'If-Match': '"a1"' }, body: [body] });
  });

  it('never writes into the body that it was given', () => {
    expect(httpEtagMapperOf(asIs).deserialize({ headers: { ETag: '"a1"' }, body })).toEqual({ ...body, etag: '"a1"' });
  });

  it('refuses to lose the ETag of a value that cannot hold one', () => {
    const read = () => httpEtagMapperOf(asIs).deserialize({ headers: { ETag: '"a1"' }, body: 7 });
    expect(read).toThrowError(SerializationError, /cannot hold its ETag/);
  });

  it('refuses an etag that is no header value', () => {
    for (const etag of ['"a"\r\nX-Role: staff', '', 7]) {
      expect(() => locked.serialize({ ...loan(), etag })).toThrowError(SerializationError, /etag/);
    }
  });

  it('says what to pass in place of a class', () => {
    expect(() => httpEtagMapperOf(Date)).toThrowError(InvalidArgumentError, /serializer\.mapper\(Model\)/);
  });
});
