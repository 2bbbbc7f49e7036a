import { enumOf, trimmed } from 'wireform';
import { csv } from 'wireform/csv';
import { dateText } from 'wireform/dates';
import { nullAs, numberText } from 'wireform/dialect';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { xml } from 'wireform/xml';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines('a value that nobody changed, under keepUnknown', (registry) => {
  const formats = { erp: { keepUnknown: true } };
  const mapperOf = (fields, serializers = {}) => registry(serializers, { formats }).mapper(modelOf(fields), 'erp');
  const State = enumOf(['open', 'other'], { fallback: 'other' });
  const day = dateText('yyyy-MM-ddxxx');

  for (const [type, text] of [
    [State, 'escalated'],
    [day, '2024-01-31+02:00'],
    [Date, '2024-01-31T10:00:00.123456+0200'],
    [numberText(), '000123'],
    [nullAs(Date, 'none', '0000-00-00'), '0000-00-00'],
    [trimmed(String), 'ACME   '],
  ]) {
    it(`goes back as "${text}"`, () => {
      const mapper = mapperOf({ a: type });
      expect(mapper.encode(mapper.decode(`{"a":"${text}"}`))).toBe(`{"a":"${text}"}`);
      const texts = [
        [xml(), `<r><a>${text}</a></r>`],
        [csv(), text.endsWith(' ') ? `a\r\n"${text}"\r\n` : `a\r\n${text}\r\n`],
        [form(), String(new URLSearchParams({ a: text }))],
      ];
      for (const [encoding, sent] of texts) expect(mapper.encode(mapper.decode(sent, encoding), encoding)).toBe(sent);
    });
  }

  it("keeps a JSON number's digits, and a form's text", () => {
    const json = '{"id":698657677329752065,"sum":19.50,"due":null}';
    const record = mapperOf({ id: BigInt, sum: Number, due: nullAs(Date, '') });
    expect(record.encode(record.decode(json))).toBe(json);
    const payment = mapperOf({ sum: Number, test: Boolean });
    expect(payment.encode(payment.decode('sum=19.50&test=1', form()), form())).toBe('sum=19.50&test=1');
  });

  it('reads back equal from MessagePack', () => {
    const mapper = mapperOf({ id: BigInt, at: Date, bytes: Uint8Array });
    const value = { id: 2n ** 60n, at: new Date(1), bytes: new Uint8Array([1]) };
    const bytes = mapper.encode(value, msgpack());
    expect(mapper.encode(mapper.decode(bytes, msgpack()), msgpack())).toEqual(bytes);
  });

  it('is found in a list that changed, under a nested name and in a flattened model', () => {
    const mapper = mapperOf({
      states: { type: [State], name: ['fields', 'states'] },
      inner: { type: modelOf({ state: State }), flatten: true },
    });
    const ticket = mapper.decode('{"fields":{"states":["open","x","y"]},"state":"z"}');
    ticket.states = [...ticket.states.slice(1), 'other'];
    expect(mapper.encode(ticket)).toBe('{"fields":{"states":["x","y","other"]},"state":"z"}');
  });

  it('lets a list become null', () => {
    const mapper = mapperOf({ states: nullAs([State], []) });
    expect(mapper.encode(Object.assign(mapper.decode('{"states":["x"]}'), { states: null }))).toBe('{"states":[]}');
  });

  it('gives way to a change, also one that is made in place or that its spelling cannot show', () => {
    const mapper = mapperOf({ state: State, at: Date, on: dateText(['yyyy-MM-dd', 'yyyy-MM-dd HH:mm']) });
    const ticket = mapper.decode('{"state":"x","at":"2024-01-31","on":"2024-01-31 10:00"}');
    ticket.state = 'open';
    ticket.at.setUTCDate(30);
    ticket.on.setUTCHours(0);
    expect(mapper.encode(ticket)).toBe('{"state":"open","at":"2024-01-30T00:00:00.000Z","on":"2024-01-31"}');
  });

  it('never gets past a hook, a serializer, a condition or its format', () => {
    const mask = writerOf([Date], () => 'hidden');
    const fields = {
      a: { type: State, afterSerialize: () => 'hidden' },
      b: Date,
      c: { type: State, when: () => false },
    };
    const mapper = mapperOf(fields, { mask });
    expect(mapper.serialize(mapper.deserialize({ a: 'x', b: '2024-01-31', c: 'x' }))).toEqual({
      a: 'hidden',
      b: 'hidden',
    });
    const serializer = registry({}, { formats });
    const ticket = serializer.deserialize({ a: 'x' }, modelOf({ a: State }), 'erp');
    expect(serializer.serialize(ticket)).toEqual({ a: 'other' });
  });
});
