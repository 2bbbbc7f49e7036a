import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

const Account = modelOf({ id: { type: Number, only: 'response', optional: true }, name: String }, { name: 'Account' });
const SENT = { id: 1, name: 'Ada' };
const REQUEST = { request: true };

describeOnBothEngines('a read that a callback starts during a request', (registry) => {
  let warn;
  beforeEach(() => (warn = spyOn(console, 'warn')));

  /** What a hook makes of a body, by a read that it is free to choose. */
  function readInHook(read, text, options = {}) {
    const serializer = registry({}, options);
    const afterDeserialize = (text, { plain }) => read(serializer, text, plain);
    const Body = modelOf({ text: { type: String, afterDeserialize } }, { name: 'Body' });
    return serializer.deserialize({ text, account: SENT }, Body, null, REQUEST).text;
  }

  const json = JSON.stringify(SENT);
  const DECODINGS = {
    'percent-encoded JSON': [encodeURIComponent(json), (s, text) => s.decode(decodeURIComponent(text), Account)],
    'base64 of spaced JSON': [btoa(` ${json}`), (s, text) => s.decode(atob(text), Account)],
    'CSV with CR line ends': ['id,name\r1,Ada', (s, text) => s.mapper([Account]).decode(text, csv())[0]],
    "another key of the hook's plain": ['key', (s, _, plain) => s.decode(JSON.stringify(plain.account), Account)],
  };

  for (const [name, [text, read]] of Object.entries(DECODINGS)) {
    it(`is a request if it decodes ${name}`, () => {
      expect({ ...readInHook(read, text) }).toEqual({ name: 'Ada' });
      expect(warn).toHaveBeenCalledTimes(1);
    });

    it(`is refused under strict if it decodes ${name} and does not say`, () => {
      expect(refusalOf(() => readInHook(read, text, { strict: true }))).toContain('without saying');
    });
  }

  it('is a request if a setter decodes it, and refused under strict whatever the setter reads', () => {
    function bodyFor(read) {
      class Body {
        @Field(String) set text(text) {
          this.account = read(text);
        }
      }
      return Body;
    }
    const lenient = registry();
    const Body = bodyFor((text) => lenient.decode(text, Account));
    expect(lenient.deserialize({ text: json }, Body, null, REQUEST).account.id).toBeUndefined();

    const strict = registry({}, { strict: true });
    const Strict = bodyFor((text) => strict.deserialize(JSON.parse(text), Account));
    expect(refusalOf(() => strict.deserialize({ text: json }, Strict, null, REQUEST))).toContain('setter');
  });

  it('warns once, with the name of the callback', () => {
    const serializer = registry();
    const afterDeserialize = () => serializer.deserialize(SENT, Account);
    const Body = modelOf({ key: { type: String, afterDeserialize } });
    for (const key of ['a', 'b']) expect(serializer.deserialize({ key }, Body, null, REQUEST).key.id).toBe(1);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('afterDeserialize of Model.key reads Account'));
  });

  it('is what the callback says, without a word', () => {
    for (const request of [true, false]) {
      const read = (serializer, text) => serializer.decode(text, Account, null, { request });
      expect(readInHook(read, json, { strict: true }).id).toBe(request ? undefined : 1);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  it('need not say for a type that is the same in requests and responses', () => {
    const read = (serializer, text) => serializer.decode(text, modelOf({ id: Number }));
    expect(readInHook(read, json, { strict: true }).id).toBe(1);
  });
});
