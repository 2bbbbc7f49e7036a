import 'reflect-metadata';
import {
  enumOf,
  Field,
  InvalidArgumentError,
  mapOf,
  SerializationError,
  SerializerFactory,
  taggedUnion,
  unionOf,
} from 'wireform';
import { DataContract, InvalidValueError } from 'wireform/contract';
import { errorOf, issuesOf } from '../../../core/test/testing/engines.js';

const filled = (type, fields) => Object.assign(new type(), fields);
const memberOf = (action) => (errorOf(action) as InvalidValueError).memberName;
const STAY = { city: 'Oslo', guests: 2, nights: 5 };

function expectRoundTrip(type, fields, json) {
  expect(filled(type, fields).toJson()).toBe(json);
  expect(type.fromJson(json)).toEqual(filled(type, fields));
}

describe('DataContract', () => {
  class Stay extends DataContract {
    @Field() city: string;
    @Field({ validate: (guests: number) => guests >= 0 && Number.isInteger(guests) }) guests: number;
    @Field({ validate: (nights: number) => nights > 0 && Number.isInteger(nights) }) nights: number;
  }

  describe('reading and writing', () => {
    it('round-trips the fields whose types reflection gives, in any order of keys', () => {
      expectRoundTrip(Stay, STAY, '{"city":"Oslo","guests":2,"nights":5}');
      expect(Stay.fromJson('{"nights":5,"guests":2,"city":"Oslo"}')).toEqual(filled(Stay, STAY));
    });

    it('neither writes nor reads an undeclared property', () => {
      expect(filled(Stay, { city: 'Oslo', doorCode: '4711' }).toJson()).toBe('{"city":"Oslo"}');
      expect(Stay.fromObject({ ...STAY, doorCode: '4711', validate: 1 })).toEqual(filled(Stay, STAY));
    });

    it('uses wire names', () => {
      class Renamed extends DataContract {
        @Field() city: string;
        @Field({ name: 'guest_count' }) guests: number;
        @Field({ name: 'night_count' }) nights: number;
      }
      expectRoundTrip(Renamed, STAY, '{"city":"Oslo","guest_count":2,"night_count":5}');
    });

    it('carries arrays and maps', () => {
      class Offer extends DataContract {
        @Field([String]) perks: string[];
        @Field(mapOf(String, Number)) rates: Map<string, number>;
      }
      const fields = { perks: ['sauna', 'bikes'], rates: new Map(Object.entries({ may: 90, june: 120 })) };
      expectRoundTrip(Offer, fields, '{"perks":["sauna","bikes"],"rates":{"may":90,"june":120}}');
    });

    it('converts a member through hooks', () => {
      class Offer extends DataContract {
        @Field([String], {
          afterSerialize: (perks: string[]) => perks.join('|'),
          beforeDeserialize: (text: string) => text.split('|'),
        })
        perks: string[];
      }
      expectRoundTrip(Offer, { perks: ['sauna', 'bikes'] }, '{"perks":"sauna|bikes"}');
    });

    it('keeps a one-way member to its direction', () => {
      class Guest extends DataContract {
        @Field(String, { only: 'serialize' }) greeting = 'Hei';
        @Field(String, { only: 'deserialize' }) passport: string;
      }
      const guest = Guest.fromObject({ greeting: 'Yo', passport: 'N1' });
      expect([guest.greeting, guest.passport, guest.toJson()]).toEqual(['Hei', 'N1', '{"greeting":"Hei"}']);
    });

    it('carries enums and unions', () => {
      class Room extends DataContract {
        @Field(enumOf(['single', 'double'])) size: string;
        @Field(unionOf(String, Number)) door: string | number;
      }
      expectRoundTrip(Room, { size: 'double', door: 12 }, '{"size":"double","door":12}');
      expect(filled(Room, { size: 'huge', door: 12 }).findFirstInvalidProperty()).toBe('size');
    });

    it("coerces without loss, so 'false' is false, unless the context forbids it", () => {
      class Wish extends DataContract {
        @Field() quiet: boolean;
        @Field() floor: number;
      }
      expect(Wish.fromObject({ quiet: 'false', floor: '3' })).toEqual(filled(Wish, { quiet: false, floor: 3 }));
      expect(memberOf(() => Wish.fromObject({ quiet: true, floor: '3rd' }))).toBe('floor');
      expect(memberOf(() => Wish.fromObject({ quiet: 'false', floor: 3 }, null, { coerce: false }))).toBe('quiet');
    });

    it('names the property of a bad or missing key under any spelling', () => {
      class Spelt extends DataContract {
        @Field(Number, { name: ['at', 'lat'] }) latitude: number;
        @Field(Number, { name: ['at', 'lng'], aliases: ['lon'] }) longitude: number;
      }
      expect(memberOf(() => Spelt.fromObject({ at: { lat: 1 } }))).toBe('longitude');
      expect(memberOf(() => Spelt.fromObject({ at: { lat: 1 }, lon: 'east' }))).toBe('longitude');
      expect(memberOf(() => filled(Spelt, { latitude: 'north' }).toJson())).toBe('latitude');
    });

    it('blames no member for bad JSON', () => {
      const error = errorOf(() => Stay.fromJson('{"city":'));
      expect(error).not.toBeInstanceOf(InvalidValueError);
      expect(error.issues[0].code).toBe('syntax');
    });

    it('maps by the registry of its class, in the format and view asked for', () => {
      class Hotel extends DataContract {
        static serializer = SerializerFactory(null, { formats: { agency: { naming: 'PascalCase' } } });
      }
      class Suite extends Hotel {
        @Field(Number) floor = 9;
        @Field(Number, { groups: ['staff'] }) cost = 70;
      }
      expect(new Suite().toJson('agency')).toBe('{"Floor":9}');
      expect(new Suite().toJson('agency', { groups: ['staff'] })).toBe('{"Floor":9,"Cost":70}');
      expect(Suite.fromJson('{"Floor":2,"Cost":0}', 'agency')).toEqual(filled(Suite, { floor: 2 }));
    });

    it('says what to write when a static method has lost its class', () => {
      expect(() => [STAY].map(Stay.fromObject)).toThrowError(InvalidArgumentError, /needs its class/);
    });
  });

  describe('inheritance', () => {
    const json = '{"city":"Oslo","guests":2,"nights":5}';

    it('adds the fields of a subclass, and leaves the parent alone', () => {
      class Place extends DataContract {
        @Field() city: string;
      }
      class Visit extends Place {
        @Field() guests: number;
        @Field() nights: number;
      }
      expectRoundTrip(Visit, STAY, json);
      expect(Place.fromJson(json).toJson()).toBe('{"city":"Oslo"}');
    });

    it('collects the fields of mixins', () => {
      function Located(Base) {
        class WithCity extends Base {
          @Field() city: string;
        }
        return WithCity;
      }
      function Counted(Base) {
        class WithCounts extends Base {
          @Field() guests: number;
          @Field() nights: number;
        }
        return WithCounts;
      }
      class Visit extends Counted(Located(DataContract)) {}
      expectRoundTrip(Visit, STAY, json);
    });
  });

  describe('validation', () => {
    it('leaves the rules to findFirstInvalidProperty', () => {
      expect(Stay.fromObject({ ...STAY, guests: 0.5 }).findFirstInvalidProperty()).toBe('guests');
      expect(Stay.fromObject({ ...STAY, nights: -3 }).findFirstInvalidProperty()).toBe('nights');
      expect(Stay.fromJson(JSON.stringify(STAY)).findFirstInvalidProperty()).toBeUndefined();
    });

    it('throws an InvalidValueError with the first member and every issue', () => {
      const error = errorOf(() => Stay.fromObject({ ...STAY, guests: -1, nights: 0 }).validate());
      expect(error).toBeInstanceOf(InvalidValueError);
      expect(error).toEqual(jasmine.objectContaining({ name: 'InvalidValueError', memberName: 'guests' }));
      expect(error.issues.map(({ path }) => path)).toEqual([['guests'], ['nights']]);
    });

    it('checks types, null and presence without a rule', () => {
      for (const nights of ['5', null, undefined]) {
        expect(filled(Stay, { ...STAY, nights }).findFirstInvalidProperty()).toBe('nights');
      }
    });

    it('checks members that one direction, group or condition leaves out, at any depth', () => {
      class Card {
        @Field(String, { only: 'deserialize', min: 3, name: 'security_code' }) code = '123';
        @Field(String, { only: 'serialize', min: 3, name: 'security_code' }) hint = '1**';
        @Field(Number, { groups: ['staff'], max: 9 }) risk = 1;
        @Field(Number, { when: () => false, max: 9 }) tries = 1;
      }
      class Payment extends DataContract {
        @Field([taggedUnion('kind', { card: Card })], { name: 'paid_by' }) methods = [new Card()];
      }
      const payment = new Payment();
      expect(payment.findFirstInvalidProperty()).toBeUndefined();
      Object.assign(payment.methods[0], { code: '1', hint: '', risk: 10, tries: 10 });
      expect(issuesOf(() => payment.validate())).toEqual([
        'methods.0.code: too_small',
        'methods.0.hint: too_small',
        'methods.0.risk: too_big',
        'methods.0.tries: too_big',
      ]);
    });

    it('checks what a property holds, and not what a hook shows of it', () => {
      class Card extends DataContract {
        @Field(String, { pattern: /^\d+$/, beforeSerialize: () => '****' }) digits = '1234';
        @Field(String, { min: 3, afterDeserialize: (text) => [...text], beforeSerialize: (all: []) => all.join('') })
        letters = ['a', 'b', 'c'];
      }
      expect(new Card().findFirstInvalidProperty()).toBeUndefined();
      expect(filled(Card, { letters: ['a'] }).findFirstInvalidProperty()).toBe('letters');
    });

    it('runs a rule once', () => {
      const rule = jasmine.createSpy().and.returnValue(false);
      class Once extends DataContract {
        @Field(Number, { validate: (value) => rule(value) }) value: number;
      }
      Once.fromObject({ value: 1 }).findFirstInvalidProperty();
      expect(rule).toHaveBeenCalledOnceWith(1);
    });

    it('does not call a class valid when it declares nothing', () => {
      class Bare extends DataContract {}
      expect(() => new Bare().findFirstInvalidProperty()).toThrowError(SerializationError, /Declare its fields/);
    });

    it('gives an InvalidValueError made by hand an issue at its member', () => {
      expect(new InvalidValueError('nights', 'Sold out.').issues).toEqual([
        { code: 'failed_validation', path: ['nights'], message: 'Sold out.' },
      ]);
    });
  });
});

describe('a contract with a field for requests only', () => {
  class SignUp extends DataContract {
    @Field(String, { only: 'request', min: 8 }) password: string;
  }

  it('checks that field where it is set, and requires it only of a request', () => {
    expect(SignUp.fromObject({ password: 'x' }, null, { request: true }).findFirstInvalidProperty()).toBe('password');
    expect(new SignUp().findFirstInvalidProperty()).toBeUndefined();
    expect(new SignUp().findFirstInvalidProperty({ request: true })).toBe('password');
  });
});

describe('toObject', () => {
  class Visit extends DataContract {
    @Field(Date, { name: 'arrived_at' }) arrivedAt = new Date(0);
    @Field(String, { groups: ['staff'] }) note = 'late';
    doorCode = 'secret';
  }

  it('gives the fields of the view as plain data', () => {
    expect(new Visit().toObject()).toEqual({ arrived_at: '1970-01-01T00:00:00.000Z' });
    expect(new Visit().toObject(null, { groups: ['staff'] }).note).toBe('late');
  });

  it('names the member that cannot be written', () => {
    expect(memberOf(() => filled(Visit, { arrivedAt: 'noon' }).toObject())).toBe('arrivedAt');
  });
});
