import { DateFormat, dateMapper, objectMapper } from 'wireform';
import { headerOf, httpConstantBodyMapperOf, HttpDataMapper, httpEtagMapperOf } from 'wireform/http';

const loanMapper = objectMapper({ due: dateMapper(DateFormat.Date) });
const loan = { due: new Date(2024, 2, 1), etag: '"a1"' };
const headers = { 'If-Match': '"a1"' };

describe('httpConstantBodyMapperOf', () => {
  it('writes its second argument as the body, even a falsy one', () => {
    for (const body of [{ archived: true }, null, 0]) {
      expect(httpConstantBodyMapperOf(loanMapper, body).serialize(loan)).toEqual({ headers: {}, body });
    }
  });

  it('keeps the headers of the mapper that it wraps, and writes no body by default', () => {
    const locked = httpEtagMapperOf(loanMapper);
    expect(httpConstantBodyMapperOf(locked, undefined).serialize(loan)).toEqual({ headers, body: undefined });
    expect(httpConstantBodyMapperOf(locked).serialize(loan)).toEqual({ headers, body: undefined });
  });

  it('chains in the other order too, as a composition of functions', () => {
    const composed = [httpConstantBodyMapperOf, httpEtagMapperOf].reduce((mapper, wrap) => wrap(mapper), loanMapper);
    expect(composed.serialize(loan)).toEqual({ headers, body: undefined });
  });

  it('reads its own output back, in either order of a chain', () => {
    const readBack = (mapper) => mapper.deserialize(mapper.serialize(loan));
    expect(readBack(httpConstantBodyMapperOf(loanMapper))).toBeUndefined();
    expect(readBack(httpConstantBodyMapperOf(httpEtagMapperOf(loanMapper)))).toBeUndefined();
    expect(readBack(httpEtagMapperOf(httpConstantBodyMapperOf(loanMapper)))).toBeUndefined();
    expect(readBack(httpConstantBodyMapperOf(loanMapper, { archived: true }))).toEqual({ archived: true });
  });

  it('reads as the mapper that it wraps', () => {
    const mapper = httpConstantBodyMapperOf(httpEtagMapperOf(loanMapper));
    expect(mapper.deserialize({ headers: { etag: '"a1"' }, body: { due: '2024-03-01' } })).toEqual(loan);
  });
});

describe('A hand-written HttpDataMapper', () => {
  class NoteMapper extends HttpDataMapper {
    serialize({ language, text }) {
      return { headers: { 'Content-Language': language, 'if-match': '*' }, body: text };
    }
    deserialize(data) {
      return { language: headerOf(data, 'content-language'), text: data.body };
    }
  }

  it('takes part in a chain, where a header replaces its other spellings', () => {
    const mapper = httpEtagMapperOf(new NoteMapper());
    const note = { language: 'de', text: 'Hallo', etag: '"a1"' };
    expect(mapper.serialize(note)).toEqual({ headers: { 'Content-Language': 'de', ...headers }, body: 'Hallo' });
    expect(mapper.deserialize(mapper.serialize(note))).toEqual(note);
  });

  it('finds no header under a name that every object has', () => {
    expect(headerOf({ headers: {} }, 'constructor')).toBeUndefined();
  });
});
