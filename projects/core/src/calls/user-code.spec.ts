import { arrayMapperOf, Field } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';
import { readerOf } from '../../test/testing/serializers.js';

class Account {
  @Field(Number, { only: 'response' }) id = 1;
  @Field(String) name = 'Ada';
  @Field(String, { default: 'en' }) language = 'en';
}

const FORGED = { id: 99, name: 'Lin' };
const REQUEST = { request: true };

describeOnBothEngines("a request that passes through a user's code", (registry) => {
  beforeEach(() => spyOn(console, 'warn'));

  const Owner = modelOf({ account: Account });
  const contexts = { passed: (context) => [context], copied: (context) => [{ ...context }], forgotten: () => [] };

  for (const [how, contextOf] of Object.entries(contexts)) {
    it(`is still a patch or a partial after after(), with the context ${how}`, () => {
      for (const type of ['Account', Account]) {
        const passing = readerOf([Account], function (data, _name, format, context) {
          return this._serializer.after(this).deserialize(data, type, format, ...contextOf(context));
        });
        const accounts = registry({ passing }).mapper(Account, null, { groups: ['staff'] });
        const account = instanceOf(Account, { language: 'no' });
        expect(accounts.partial().deserialize(FORGED)).toEqual({ name: 'Lin' });
        expect({ ...accounts.patch(account, FORGED) }).toEqual({ id: 1, name: 'Lin', language: 'no' });
      }
    });

    it(`is still a request in the registry, with the context ${how}`, () => {
      const unwrapping = readerOf([Account], function (data, _name, format, context) {
        return this._serializer.deserialize(data.wrapped, Account, format, ...contextOf(context));
      });
      unwrapping.supportsDeserialize = (data) => 'wrapped' in data;
      const serializer = registry({ unwrapping });
      const body = { account: { wrapped: FORGED } };
      expect(serializer.mapper(Owner).patch({}, body).account.id).toBe(1);
      expect(serializer.mapper(Owner).partial().deserialize(body).account.id).toBe(1);
      expect(serializer.deserialize(body, Owner, null, REQUEST).account.id).toBe(1);
      expect(serializer.deserialize(body, Owner).account.id).toBe(99);
    });
  }

  it('is still a request in a mapper that stands as a type, and in a hook that decodes text', () => {
    const serializer = registry();
    const accounts = serializer.mapper(Account);
    const Body = modelOf({
      one: accounts,
      many: arrayMapperOf(accounts),
      text: { type: String, afterDeserialize: (text) => accounts.decode(text) },
    });
    const read = (context) => {
      const data = { one: FORGED, many: [FORGED], text: JSON.stringify(FORGED) };
      const { one, many, text } = serializer.deserialize(data, Body, null, context);
      return [one.id, many[0].id, text.id];
    };
    expect([read(REQUEST), read(null)]).toEqual([
      [1, 1, 1],
      [99, 99, 99],
    ]);
  });

  it('leaves alone a look-up by key, and a read that says it is no request', () => {
    const serializer = registry();
    const stored = { id: 7, name: 'Grace' };
    const Body = modelOf({
      byKey: { type: Number, afterDeserialize: () => serializer.deserialize(stored, Account) },
      stated: serializer.mapper(Account, null, { request: false }),
    });
    const { byKey, stated } = serializer.deserialize({ byKey: 7, stated: stored }, Body, null, REQUEST);
    expect([byKey.id, stated.id]).toEqual([7, 7]);
  });

  it('shows a wrapping serializer the patched value, and takes the patch back if that refuses it', () => {
    const guard = readerOf([Account], function (...args) {
      const account = this._serializer.after(this).deserialize(...args);
      if (account.name === 'root') throw new Error('Reserved.');
      return account;
    });
    const account = new Account();
    expect(issuesOf(() => registry({ guard }).mapper(Account).patch(account, { name: 'root' }))).toEqual([
      ': callback',
    ]);
    expect(account).toEqual(new Account());
  });
});
