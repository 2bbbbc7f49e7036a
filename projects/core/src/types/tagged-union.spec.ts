import { Field, taggedUnion } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';
import { readerOf, writerOf } from '../../test/testing/serializers.js';

class Card {
  @Field(String) lastDigits = '4242';
  number = 'secret';
}

class GiftCard extends Card {
  @Field(Number) balance = 5;
}

class Cash {
  @Field(String) paidBy = 'cash';
}

const Payment = taggedUnion('paidBy', { card: Card, gift: GiftCard, cash: Cash });
const CARD = { paidBy: 'card', lastDigits: '4242' };

describeOnBothEngines('taggedUnion', (registry) => {
  const serializer = registry({}, { formats: { old: { naming: 'PascalCase' } } });
  const payments = serializer.mapper([Payment]);

  it('writes the tag first, leaves the source alone, and reads each class back', () => {
    const values = [new Card(), new GiftCard(), new Cash()].map(Object.freeze);
    const text = payments.encode(values);
    expect(text).toBe(JSON.stringify([CARD, { ...CARD, paidBy: 'gift', balance: 5 }, { paidBy: 'cash' }]));
    expect(payments.decode(text)).toEqual(values);
  });

  it('writes a plain row by its tag, and a subclass as its nearest member', () => {
    class DebitCard extends Card {
      @Field(String) iban = 'secret';
    }
    expect(payments.serialize([{ ...new GiftCard(), paidBy: 'card' }, new DebitCard()])).toEqual([CARD, CARD]);
  });

  it("believes an instance's class over its property", () => {
    expect(payments.serialize([instanceOf(Cash, { paidBy: 'card' })])).toEqual([{ paidBy: 'cash' }]);
  });

  it('reports a missing or unknown tag at the tag, with the allowed values, in both directions', () => {
    const message = 'Expected one of "card", "gift", "cash".';
    const params = { allowed: ['card', 'gift', 'cash'] };
    const tags = [undefined, 'cheque', 'constructor', null, ['card']];
    for (const convert of [payments.serialize, payments.deserialize]) {
      expect(errorOf(() => convert(tags.map((paidBy) => ({ paidBy })))).issues).toEqual(
        tags.map((_, index) => ({
          code: index ? 'invalid_value' : 'missing',
          path: [index, 'paidBy'],
          message,
          params,
        })),
      );
    }
  });

  it("spells the tag in its format's naming", () => {
    const mapper = serializer.mapper(Payment, 'old');
    expect(mapper.serialize(new Card())).toEqual({ PaidBy: 'card', LastDigits: '4242' });
    expect(mapper.deserialize({ PaidBy: 'cash' })).toEqual(new Cash());
    expect(issuesOf(() => mapper.deserialize(CARD))).toEqual(['PaidBy: missing']);
  });

  it('does not take the tag for an unknown key', () => {
    expect(
      issuesOf(() => serializer.deserialize({ ...CARD, cvc: 1 }, Payment, null, { unknownKeys: 'error' })),
    ).toEqual(['cvc: unknown_key']);
  });

  it('lets one class serve two tags that it declares', () => {
    const Refund = modelOf({ state: String });
    const mapper = serializer.mapper([taggedUnion('state', { open: Refund, paid: Refund })]);
    expect(mapper.encode(mapper.decode('[{"state":"paid"},{"state":"open"}]'))).toBe(
      '[{"state":"paid"},{"state":"open"}]',
    );
  });

  it('may contain itself', () => {
    const Part = taggedUnion('kind', { split: () => Split, card: Card });
    const Split = modelOf({ parts: [Part] });
    const wire = { kind: 'split', parts: [{ kind: 'split', parts: [{ kind: 'card', lastDigits: '4242' }] }] };
    const split = serializer.deserialize(wire, Part);
    expect(split.parts[0].parts[0]).toEqual(new Card());
    expect(serializer.mapper(Part).serialize(split)).toEqual(wire);
  });

  it('refuses what is no object, in both directions', () => {
    for (const convert of [payments.serialize, payments.deserialize]) {
      expect(issuesOf(() => convert(['card', null, Promise.resolve(CARD)]))).toEqual([
        '0: invalid_type',
        '1: invalid_type',
        '2: promise',
      ]);
    }
  });

  it('takes a class with a hand-written serializer for a member, if that writes an object', () => {
    class Voucher {}
    const mapperOf = (written) =>
      registry({ write: writerOf([Voucher], () => written), read: readerOf([Voucher], () => new Voucher()) }).mapper(
        taggedUnion('kind', { voucher: Voucher }),
      );
    expect(mapperOf({ code: 'A1' }).serialize(new Voucher())).toEqual({ kind: 'voucher', code: 'A1' });
    expect(mapperOf({}).deserialize({ kind: 'voucher' })).toEqual(new Voucher());
    expect(issuesOf(() => mapperOf('A1').serialize(new Voucher()))).toEqual([': invalid_type']);
  });
});
