import { InvalidArgumentError, SerializationError } from 'wireform';
import { Deserializer, DeserializerLogLevel, DeserializerResolverBuilder, resolve } from 'wireform/resolve';
import { errorOf, issuesOf } from '../../../core/test/testing/engines.js';

const { None, Warn, Throw } = DeserializerLogLevel;
const run = (resolvers, from, to = {}, config = {}) =>
  new Deserializer({ logLevel: None, resolvers, ...config }).deserialize(from, to);

class Artist {
  deserialize(data) {
    return run([resolve('name').fallback(''), resolve('label').fallback(() => '')], data, this);
  }
}

const artist = (name, label = '') => Object.assign(new Artist(), { name, label });

describe('Deserializer', () => {
  it('fills missing properties from a fallback value or function', () => {
    expect(new Artist().deserialize({})).toEqual(artist(''));
  });

  it('maps a value, and falls back on a blank instance and an empty list', () => {
    const resolvers = [
      resolve('title')
        .map((title) => `${title}?`)
        .fallback('Untitled'),
      resolve('lead').deserializeTo(Artist).fallback(),
      resolve('guests').deserializeToArrayOf(Artist).fallback([]),
    ];
    expect(run(resolvers, { title: 'Why Not' })).toEqual({ title: 'Why Not?', lead: artist(''), guests: [] });
    expect(run(resolvers, { lead: { name: 'Mo' }, guests: [{ label: 'Hum' }] })).toEqual({
      title: 'Untitled',
      lead: artist('Mo'),
      guests: [artist('', 'Hum')],
    });
  });

  it('moves values to other properties, from dotted paths too', () => {
    const resolvers = [
      resolve('sideA').to('first').fallback(''),
      resolve('sideB').to('second').fallback(''),
      resolve('bonus.hidden').to('third').fallback(''),
    ];
    const album = { sideA: 'Dawn', sideB: 'Noon', bonus: { hidden: 'Dusk' } };
    expect(run(resolvers, album)).toEqual({ first: 'Dawn', second: 'Noon', third: 'Dusk' });
  });

  it('chains a path, a conversion and a check', () => {
    const plays = resolve<string>('stats.plays').to('plays').map(parseInt).validateNumber().fallback(0);
    expect(run([plays], { stats: { plays: '310' } })).toEqual({ plays: 310 });
    expect(run([plays], { stats: { plays: 'many' } })).toEqual({ plays: 0 });
  });

  it('adds and replaces resolvers, and leaves the given list alone', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((key) => resolve(key).fallback(0));
    const given = Object.freeze([a]);
    const deserializer = new Deserializer({ resolvers: given });
    deserializer.addResolver(b);
    deserializer.addResolvers([c]);
    expect(deserializer.deserialize({ a: 1, b: 2, c: 3 }, {})).toEqual({ a: 1, b: 2, c: 3 });
    deserializer.setResolvers([b]);
    expect(deserializer.deserialize({ a: 1, b: 2, c: 3 }, {})).toEqual({ b: 2 });
  });

  it('changes nothing in the target when it throws', () => {
    const to = {};
    expect(() => run([resolve('a').fallback(), resolve('b').fallback()], { a: 1 }, to, { logLevel: Throw })).toThrow();
    expect(to).toEqual({});
  });

  it('says what is wrong with its configuration', () => {
    const mistakes: [() => unknown, RegExp][] = [
      [() => run([resolve('a')], {}), /Resolver 1 is not finished/],
      [() => run([resolve().fallback()], {}), /nowhere to write/],
      [() => run([], {}, null), /the object to fill/],
      [() => run([], {}, {}, { logLevel: 'loud' }), /DeserializerLogLevel/],
      [() => run([], {}, {}, { logger: {} }), /warn and error/],
      [() => run([], {}, {}, { resolver: [] }), /unknown option 'resolver'/],
      [() => resolve('a..b'), /dotted path/],
      [() => resolve('a').map(undefined), /map takes a function/],
    ];
    for (const [mistake, message] of mistakes) expect(mistake).toThrowError(InvalidArgumentError, message);
  });

  describe('paths', () => {
    it('go through arrays and getters, and end at null or a scalar', () => {
      class Album {
        get tracks() {
          return [{ title: 'Dawn' }, null, 'Dusk'];
        }
      }
      const resolvers = [0, 1, 2].map((index) => resolve(`tracks.${index}.title`).to(`t${index}`).fallback('-'));
      expect(run(resolvers, new Album())).toEqual({ t0: 'Dawn', t1: '-', t2: '-' });
    });

    it('are written as nested objects, without changing the input', () => {
      const from = { disc: Object.freeze({ number: 1 }), of: 2 };
      const resolvers = [resolve('disc').fallback(), resolve('of').to('disc.total.count').fallback()];
      expect(run(resolvers, from)).toEqual({ disc: { number: 1, total: { count: 2 } } });
    });

    it('change no prototype and no built-in method', () => {
      for (const path of ['__proto__.x', 'constructor.prototype.x', 'toString.x', 'a.__proto__.x']) {
        const to = run([resolve(path).fallback('set')], {}, new Artist());
        expect(Object.getPrototypeOf(to)).toBe(Artist.prototype);
        expect([Artist.prototype, Object.prototype, Object.prototype.toString].filter((at) => 'x' in at)).toEqual([]);
        expect(path.split('.').reduce((at, key) => Object.getOwnPropertyDescriptor(at, key).value, to)).toBe('set');
      }
    });

    it('read __proto__ and constructor only as data', () => {
      const resolvers = [resolve('__proto__.x').to('a').fallback('-'), resolve('constructor').to('b').fallback('-')];
      expect(run(resolvers, {})).toEqual({ a: '-', b: '-' });
      expect(run(resolvers, JSON.parse('{"__proto__":{"x":1},"constructor":2}'))).toEqual({ a: 1, b: 2 });
    });
  });

  describe('operators', () => {
    const outcomes = (builder, ...values) => values.map((value) => run([builder.fallback('-')], { value }).value);
    const value = resolve('value');

    it('validate by kind or by a function, and keep falsy values', () => {
      expect(outcomes(value.validateString(), '', 1, null)).toEqual(['', '-', '-']);
      expect(outcomes(value.validateNumber(), 0, '1', NaN)).toEqual([0, '-', '-']);
      expect(outcomes(value.validateBoolean(), false, 0)).toEqual([false, '-']);
      expect(outcomes(value.validateArray(), [], { length: 0 })).toEqual([[], '-']);
      expect(outcomes(value.validate(Number), '2', '0')).toEqual(['2', '-']);
      expect(outcomes(value, null, undefined)).toEqual([null, '-']);
    });

    it('fall back when map throws or returns nothing', () => {
      const length = value.map((text) => text.length);
      expect(outcomes(length, 'ab', null, 1)).toEqual([2, '-', '-']);
    });

    it('tap on every run, and ignore what the function returns', () => {
      const seen = [];
      const tapped = value.validateNumber().tap((number) => seen.push(number));
      expect(outcomes(tapped, 5, undefined, 'x')).toEqual([5, '-', '-']);
      expect(seen).toEqual([5, undefined, undefined]);
    });

    it('call a fallback function only when needed, and each time', () => {
      let calls = 0;
      const resolvers = [value.fallback(() => ++calls)];
      expect([{}, { value: 'x' }, {}].map((from) => run(resolvers, from).value)).toEqual([1, 'x', 2]);
    });

    it('give each target a fallback list of its own', () => {
      const resolvers = [value.fallback([])];
      expect(run(resolvers, {}).value).not.toBe(run(resolvers, {}).value);
    });

    it('refuse an async function, whose promise would pass for a value', () => {
      const never = value.validate(() => Promise.reject(new Error('No.')));
      expect(() => outcomes(never, 1)).toThrowError(InvalidArgumentError, /validate returned a promise/);
    });

    it('start from the builder class too', () => {
      expect(outcomes(new DeserializerResolverBuilder().resolve('value'), 1)).toEqual([1]);
    });
  });

  describe('logging', () => {
    const year = resolve('album.year').to('year').validateNumber();
    const from = { album: { year: 'secret' } };
    const message = 'album.year: Expected a number, but got a string.';
    class AlbumError extends Error {}
    class YearError extends Error {}

    function logged(resolver, config) {
      const lines = [];
      const logger = { warn: (line) => lines.push(`warn ${line}`), error: (line) => lines.push(`error ${line}`) };
      expect(run([resolver.fallback(0)], from, {}, { logger, ...config })).toEqual({ year: 0 });
      return lines;
    }

    it('warns on the console by default', () => {
      const warn = spyOn(console, 'warn');
      new Deserializer({ resolvers: [year.fallback(0)] }).deserialize(from, {});
      expect(warn).toHaveBeenCalledOnceWith(message);
    });

    it('tells the given logger where and why, at each level', () => {
      expect(logged(year, { logLevel: None })).toEqual([]);
      expect(logged(year, { logLevel: Warn })).toEqual([`warn ${message}`]);
      expect(logged(year, { logLevel: DeserializerLogLevel.Error })).toEqual([`error ${message}`]);
    });

    it('lets a resolver override the level, either way', () => {
      expect(logged(year.setLogLevel(Warn), { logLevel: Throw })).toEqual([`warn ${message}`]);
      expect(issuesOf(() => logged(year.setLogLevel(Throw), {}))).toEqual(['album.year: invalid_type']);
    });

    it("throws the resolver's custom error before the deserializer's", () => {
      const config = { logLevel: Throw, customError: AlbumError };
      expect(() => logged(year, config)).toThrowError(AlbumError, message);
      expect(() => logged(year.setCustomError(YearError), config)).toThrowMatching(
        (error) => error instanceof YearError && error.cause instanceof SerializationError,
      );
    });

    it('keeps what a function threw out of the message, as the cause', () => {
      const error = errorOf(() => logged(resolve<string>('album.year').map(JSON.parse), { logLevel: Throw }));
      expect(error.message).toBe('album.year: map threw an error. See the cause.');
      expect(error.cause).toBeInstanceOf(SyntaxError);
    });
  });
});
