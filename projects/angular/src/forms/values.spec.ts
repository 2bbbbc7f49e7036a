import { TestBed } from '@angular/core/testing';
import { DateFormat, dateMapper, defineModel, enumOf, integer, recordOf } from 'wireform';
import { mapOf, pickOf, Serializer, setOf, taggedUnion, trimmed, unionOf } from 'wireform';
import { provideSerializer } from 'wireform/angular';
import { provideIssueMessages } from 'wireform/angular/forms';
import { dateText } from 'wireform/dates';
import { booleanAs, enumAs, numberText } from 'wireform/dialect';
import { Address, ENTERED, formModelOf, Line, Order } from '../testing/form-models.js';

const erp = { keepUnknown: true, types: { boolean: booleanAs('J', 'N'), Date: dateMapper(DateFormat.UnixSeconds) } };

const modelWith = (field) => defineModel(class {}, { fields: { value: field } }) as new () => { value: unknown };
const read = (field, value, format?) => formModelOf(modelWith(field), { format }).read({ value }).value;

function issuesOf(model, value): string[] {
  return (model['~standard'].validate(value).issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}`);
}

describe("A form's value", () => {
  beforeEach(() => TestBed.configureTestingModule({ providers: [provideSerializer({ formats: { erp } })] }));

  it('is read by property into an instance', () => {
    const order = formModelOf(Order).read({ ...ENTERED, id: 4, agreed: true });
    expect(order).toBeInstanceOf(Order);
    expect([order.id, order.due, 'agreed' in order]).toEqual([4, new Date('2024-03-01'), false]);
    expect(order.address).toEqual(Object.assign(new Address(), { city: 'Brest' }));
    expect(order.lines).toEqual([Object.assign(new Line(), { item: 'A1', count: 2 })]);
  });

  it("holds the program's values, whatever the format spells", () => {
    const reversed = (text) => [...text].reverse().join('');
    expect(read(Boolean, true, 'erp')).toBeTrue();
    expect(read(Date, new Date(5000), 'erp')).toEqual(new Date(5000));
    expect(read(enumAs({ a: 'b', b: 'a' }), 'a')).toBe('a');
    expect(read({ type: { serialize: reversed, deserialize: reversed } }, 'abc')).toBe('abc');
    expect(read(unionOf(Number, String), '5')).toBe('5');
    expect(read(setOf(integer), ['1', 2])).toEqual(new Set([1, 2]));
    expect(read(mapOf(integer, Boolean), { 7: true })).toEqual(new Map([[7, true]]));
    expect(read(recordOf(Number), { a: '1.5' })).toEqual({ a: 1.5 });
  });

  it("may be an input's text", () => {
    expect([read(BigInt, '12'), read(Boolean, 'true', 'erp'), read(enumOf([1, 2]), '2')]).toEqual([12n, true, 2]);
    expect(read(numberText({ decimal: ',' }), '1,5')).toBe(1.5);
    expect(read(URL, 'https://example.com')).toEqual(new URL('https://example.com'));
    expect(read(Date, '2024-03-01T09:30', 'erp')).toEqual(new Date(2024, 2, 1, 9, 30));
    expect(read(dateMapper(DateFormat.Date), '2024-03-01')).toEqual(new Date(2024, 2, 1));
  });

  it('is trimmed first where its type says so', () => {
    expect(read({ type: trimmed(String), nullable: true }, '  ')).toBeNull();
    expect(read(trimmed(integer), ' 7 ')).toBe(7);
    expect(issuesOf(formModelOf(modelWith([trimmed(String)])), { value: ['a', ' '] })).toEqual([
      'value.1: This field is required.',
    ]);
  });

  it('keeps the day that was entered, in any zone', () => {
    for (const zone of ['Pacific/Pago_Pago', 'America/New_York', 'Europe/Berlin', 'Pacific/Kiritimati']) {
      const type = dateText('dd.MM.yyyy', { zone });
      expect(
        TestBed.inject(Serializer)
          .mapper(type)
          .serialize(read(type, '2024-03-01') as Date),
      ).toBe('01.03.2024');
    }
  });

  it('has blanks, which are null, missing, or text where that is required', () => {
    for (const blank of ['', null]) {
      expect(read({ type: Date, nullable: true }, blank)).toBeNull();
      expect(read({ type: String, optional: true, min: 1 }, blank)).toBeUndefined();
      expect(read({ type: Number, default: 7 }, blank)).toBe(7);
      for (const type of [Number, Date, trimmed(String)]) expect(() => read(type, blank)).toThrowError(/required/);
    }
    expect(read(String, '')).toBe('');
  });

  it('patches a whole instance through a model of some of its fields', () => {
    const order = formModelOf(Order).read(ENTERED);
    const patched: Order = formModelOf(pickOf(Order, ['title'])).patch(order, { title: 'Quill' });
    expect([patched.title, patched.contact]).toEqual(['Quill', ENTERED.contact]);
  });

  it('runs two hooks as a pair, and a lone one not at all', () => {
    const afterDeserialize = (cents) => cents / 100;
    expect(read({ type: integer, afterDeserialize, beforeSerialize: (euros) => euros * 100 }, 1.5)).toBe(1.5);
    expect(read({ type: integer, afterDeserialize }, 150)).toBe(150);
  });

  it("is read as the union's member that its tag names", () => {
    const Stop = taggedUnion('kind', { line: Line, address: Address });
    expect(read(Stop, { kind: 'line', item: 'A1', count: '2' })).toEqual(
      Object.assign(new Line(), { item: 'A1', count: 2 }),
    );
  });

  it('has all its issues at once, worded from their params', () => {
    const value = {
      title: 'I',
      contact: 'x',
      due: 'soon',
      address: { city: '' },
      lines: [{ item: 'A1', count: 10 }, { count: 'x' }],
      stars: [0],
    };
    expect(issuesOf(formModelOf(Order), value)).toEqual([
      'due: Enter a valid value.',
      'lines.1.count: Enter a valid value.',
      'title: Enter at least 3 characters.',
      'contact: Enter an e-mail address.',
      'address.city: Enter at least 1 character.',
      'lines.0.count: Enter at most 9.',
      'lines.1: This field is required.',
      'stars.0: Give a star.',
    ]);
    expect(issuesOf(formModelOf(Order), { ...ENTERED, due: '' })).toEqual(['due: Set a date.']);
    expect(issuesOf(formModelOf(Order), { ...ENTERED, stars: [2, null, ''] }).length).toBe(2);
  });

  it("takes the form's wording, and then the application's", () => {
    TestBed.configureTestingModule({
      providers: [provideIssueMessages({ too_small: ({ limit }) => `Mindestens ${limit}.`, invalid_value: 'Falsch.' })],
    });
    const model = formModelOf(Order, { messages: { invalid_value: 'Ungültig.', too_small: () => undefined } });
    expect(issuesOf(model, { ...ENTERED, title: 'I', contact: 'x' })).toEqual([
      'title: Mindestens 3.',
      'contact: Ungültig.',
    ]);
  });

  describe('as a patch', () => {
    const WIRE =
      '{"id":4,"head":{"text":"Ink"},"Desk":7,"contact":"a@b.cd","due_date":0,"city":"Brest","zip":"29","lines":[]}';
    let mapper, order, model;

    beforeEach(() => {
      mapper = TestBed.inject(Serializer).mapper(Order, 'erp');
      order = mapper.decode(WIRE);
      model = formModelOf(Order, { format: 'erp' });
    });

    it('changes only its own fields, and leaves what the instance has kept', () => {
      const { address } = order;
      expect(model.patch(order, { due: '1970-01-02', address: { zip: '' } })).toBe(order);
      expect(order.address).toBe(address);
      expect(mapper.encode(order)).toBe(WIRE.replace(':0,', ':86400,').replace('"zip":"29",', ''));
    });

    it('does not round a value that it has not changed', () => {
      order.due = new Date(1500);
      expect(model.patch(order, { due: order.due }).due).toEqual(new Date(1500));
    });

    it("changes nothing if the result breaks a field's or the class's rule", () => {
      expect(() => model.patch(order, { title: 'Quill', contact: 'x' })).toThrowError(/contact/);
      expect(() => model.patch(order, { due: null, lines: ENTERED.lines })).toThrowError(/Set a date/);
      expect(mapper.encode(order)).toBe(WIRE);
    });

    it('refuses to turn an instance into one of another class', () => {
      const stops = formModelOf(taggedUnion('kind', { line: Line, address: Address }));
      expect(() => stops.patch(new Line(), { kind: 'address', city: 'Brest' })).toThrowError(/Use read/);
    });
  });
});
