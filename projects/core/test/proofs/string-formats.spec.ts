import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { email, isoDate, SerializerFactory, toJsonSchema, uri, uuid } from 'wireform';

const ajv = addFormats(new Ajv());
const pieces = (...list) => fc.array(fc.constantFrom(...list), { maxLength: 9 }).map((parts) => parts.join(''));

/** Valid texts, and the same with one character put in, taken out or replaced. */
const damaged = (valid) =>
  fc
    .tuple(valid, fc.nat(), fc.nat(1), fc.constantFrom('', ...' .-@:/?#%[]_0aGé\n"<'))
    .map(
      ([text, at, cut, character]) =>
        text.slice(0, at % text.length) + character + text.slice((at % text.length) + cut),
    );

const days = fc
  .tuple(fc.nat(9999), fc.nat(13), fc.nat(32))
  .map((parts) => parts.map((part, index) => String(part).padStart(index ? 2 : 4, '0')).join('-'));
const urls = fc.webUrl({
  withFragments: true,
  withQueryParameters: true,
  authoritySettings: { withIPv4: true, withIPv6: true, withPort: true, withUserInfo: true },
});

const FORMATS = {
  email: [email, fc.emailAddress(), pieces('a', 'b1', '.', '.', '@', '-', '+', '_', 'x@y.z')],
  uuid: [uuid, fc.uuid(), fc.uuid().map((id) => id.toUpperCase())],
  isoDate: [isoDate, days, fc.constantFrom('1900-02-29', '2000-02-29', '2024-01-31T00:00:00Z')],
  uri: [uri, urls, pieces('a:', 'urn:', '/', '//', 'b', '?', '#', '%41', '%', '@', ':', '[::1]', '80')],
};

/** Ajv takes `//a:b` for an empty host and a path, and `/[::1]` for a host. RFC 3986 does neither. */
const isLooselyRead = (text) => /^[^:]*:(?:\/\/[^/?#]*[:@]|\/(?:[^/?#]*@)?\[|\/\/[^/?#]*\[[^\]]*\.)/.test(text);

describe('a string format', () => {
  for (const [name, [type, valid, others]] of Object.entries(FORMATS)) {
    it(`agrees with Ajv on ${name}`, () => {
      const mapper = SerializerFactory().mapper(type);
      const { $schema, ...schema } = toJsonSchema(mapper);
      const isValid = ajv.compile(schema);
      const verdicts = new Set();
      const property = fc.property(fc.oneof(valid, damaged(valid), others), (text) => {
        const isRead = mapper.tryDeserialize(text).isOk();
        verdicts.add(isRead);
        return isRead === isValid(text) || (!isRead && type === uri && isLooselyRead(text));
      });
      fc.assert(property, { numRuns: 3000 });
      expect(verdicts.size).toBe(2);
    });
  }

  it('is stricter than Ajv on purpose', () => {
    const reads = (type, text) => SerializerFactory().mapper(type).tryDeserialize(text).isOk();
    expect(reads(uuid, 'urn:uuid:00000000-0000-0000-0000-000000000000')).toBeFalse();
    expect([reads(uri, 'http://host:port'), reads(uri, 'http://user:word@host:80')]).toEqual([false, true]);
  });

  it('gets through megabytes of hostile text', () => {
    const texts = ['a.', '@.', 'a-', '%4', 'a:/', 'a@'].flatMap((unit) =>
      ['', 'a@', 'a://'].map((start) => `${start}${unit.repeat(500_000)} `),
    );
    for (const [type] of Object.values(FORMATS)) {
      expect(texts.filter((text) => SerializerFactory().mapper(type).tryDeserialize(text).isOk())).toEqual([]);
    }
  });
});
