import 'reflect-metadata';
import { createMapper, enumOf, Field, mapOf, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { instanceOf, modelOf } from '../testing/models.js';

class Booking {
  @Field() hotel: string;
  @Field() nightCount: number;
  @Field() roomCount: number;
  note = 'private';
}

const STAY = { hotel: 'Fjord', nightCount: 2, roomCount: 1 };
const TEXT = '{"hotel":"Fjord","nightCount":2,"roomCount":1}';

describeOnBothEngines('coming from ts-datacontract', (registry) => {
  const serializer = registry();

  function expectRoundTrip(Model, properties, text) {
    expect(serializer.encode(instanceOf(Model, properties))).toBe(text);
    expect(serializer.decode(text, Model)).toEqual(instanceOf(Model, properties));
  }

  it('writes and reads declared members by their TypeScript types, in any order of keys', () => {
    expectRoundTrip(Booking, STAY, TEXT);
    expect(serializer.decode('{"note":"x","roomCount":1,"nightCount":2,"hotel":"Fjord"}', Booking)).toEqual(
      instanceOf(Booking, STAY),
    );
  });

  it('checks types and presence without a validator', () => {
    expect(issuesOf(() => serializer.deserialize({ hotel: null, nightCount: 'two' }, Booking))).toEqual([
      'hotel: invalid_type',
      'nightCount: invalid_type',
      'roomCount: missing',
    ]);
  });

  it('names the member that a validator refuses, unless validation is off', () => {
    class Checked extends Booking {
      @Field({ validate: [Number.isInteger, (count) => count >= 0] }) override nightCount: number;
      @Field({ validate: (count) => count > 0 }) override roomCount: number;
    }
    expect(issuesOf(() => serializer.deserialize({ ...STAY, nightCount: 0.5 }, Checked))).toEqual([
      'nightCount: failed_validation',
    ]);
    expect(issuesOf(() => serializer.deserialize({ ...STAY, roomCount: -3 }, Checked))).toEqual([
      'roomCount: failed_validation',
    ]);
    expect(serializer.deserialize({ ...STAY, roomCount: -3 }, Checked, null, { validate: false }).roomCount).toBe(-3);
  });

  it('renames members', () => {
    class Renamed extends Booking {
      @Field({ name: 'night_count' }) override nightCount: number;
      @Field({ name: 'room_count' }) override roomCount: number;
    }
    expectRoundTrip(Renamed, STAY, '{"hotel":"Fjord","night_count":2,"room_count":1}');
  });

  it('takes item, key and value types', () => {
    class Party {
      @Field([String]) guests: string[];
      @Field(mapOf(String, Number)) rates: Map<string, number>;
    }
    const party = { guests: ['Liv', 'Per'], rates: new Map(Object.entries({ fri: 90, sat: 120 })) };
    expectRoundTrip(Party, party, '{"guests":["Liv","Per"],"rates":{"fri":90,"sat":120}}');
  });

  it('converts a member with its own functions', () => {
    const joined = createMapper({ serialize: (names) => names.join(';'), deserialize: (text) => text.split(';') });
    expectRoundTrip(modelOf({ guests: joined }), { guests: ['Liv', 'Per'] }, '{"guests":"Liv;Per"}');
  });

  it('has members that go one way', () => {
    class Payment {
      @Field({ only: 'serialize' }) receipt: string = 'R1';
      @Field({ only: 'deserialize' }) card: string;
    }
    const payment = serializer.deserialize({ receipt: 'forged', card: '4242' }, Payment);
    expect([payment.card, serializer.encode(payment)]).toEqual(['4242', '{"receipt":"R1"}']);
  });

  it('inherits members from a class and from mixins', () => {
    class Hotel {
      @Field() hotel: string;
    }
    function withCount(Base, property) {
      class Counted extends Base {}
      Field(Number)(Counted.prototype, property);
      return Counted;
    }
    class Inherited extends Hotel {
      @Field() nightCount: number;
      @Field() roomCount: number;
    }
    class Mixed extends withCount(withCount(Hotel, 'nightCount'), 'roomCount') {}
    expectRoundTrip(Inherited, STAY, TEXT);
    expectRoundTrip(Mixed, STAY, TEXT);
  });

  it("does not read 'false' as true", () => {
    expect(issuesOf(() => serializer.deserialize('false', Boolean))).toEqual([': invalid_type']);
    expect(serializer.deserialize('false', Boolean, null, { coerce: true })).toBeFalse();
  });

  it('has unions and enums', () => {
    const Room = modelOf({ floors: [unionOf(Number, enumOf(['ground']))] });
    expectRoundTrip(Room, { floors: [2, 'ground'] }, '{"floors":[2,"ground"]}');
    expect(issuesOf(() => serializer.deserialize({ floors: ['roof'] }, Room))).toEqual(['floors.0: invalid_value']);
  });
});
