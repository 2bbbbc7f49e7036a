import { createMapper, Exclude, Field, Serializable } from 'wireform';
import { describeOnBothEngines } from '../testing/engines.js';
import { instanceOf } from '../testing/models.js';

describeOnBothEngines('coming from typeserializer', (registry) => {
  const serializer = registry();
  const inGroups = (value, ...groups) => serializer.serialize(value, null, { groups });

  it('writes all but what is excluded', () => {
    @Serializable({ expose: 'all' })
    class Router {
      ssid = 'attic';
      @Exclude() key = 'secret';
    }
    expect(serializer.encode(new Router())).toBe('{"ssid":"attic"}');
  });

  it('writes only what is declared, under its wire name', () => {
    class Router {
      @Field(String) ssid = 'attic';
      @Field(Number, { name: 'channel' }) radioChannel = 6;
      key = 'secret';
    }
    expect(serializer.encode(new Router())).toBe('{"ssid":"attic","channel":6}');
  });

  it('decides for each instance and key', () => {
    const when = (stock, { key }) => stock[key] > 5;
    class Stock {
      @Field(Number, { when }) nails = 1;
      @Field(Number, { when }) bolts = 10;
      @Field(Number, { when }) screws = 8;
    }
    expect(serializer.serialize(new Stock())).toEqual({ bolts: 10, screws: 8 });
  });

  describe('groups', () => {
    class Engine {
      @Field(String, { groups: ['make'] }) maker = 'Sabb';
      @Field(String, { groups: ['make'] }) series = 'G';
      @Field(Number, { groups: ['wear'] }) hours = 900;
    }
    class Boat {
      @Field(String, { groups: ['papers'] }) callSign = 'LK42';
      @Field(Number, { groups: ['size'] }) feet = 28;
      @Field(Engine, { groups: ['parts'] }) engine = new Engine();
      lockCode = 'secret';
    }

    it('select fields, alone or together', () => {
      expect(inGroups(new Boat(), 'papers')).toEqual({ callSign: 'LK42' });
      expect(inGroups(new Boat(), 'size')).toEqual({ feet: 28 });
      expect(inGroups(new Boat(), 'papers', 'size')).toEqual({ callSign: 'LK42', feet: 28 });
    });

    it('hide a field without a group only once it has one of its own', () => {
      class Skipper {
        @Field(String) handle = 'liv';
        @Field(String, { groups: ['default'] }) port = 'Moss';
        @Field(Number, { groups: ['personal'] }) age = 41;
      }
      expect(inGroups(new Skipper(), 'personal')).toEqual({ handle: 'liv', age: 41 });
      expect(serializer.serialize(new Skipper(), null, { groups: true }).port).toBe('Moss');
    });

    it('filter at every depth', () => {
      expect(inGroups(new Boat(), 'parts')).toEqual({ engine: {} });
      expect(inGroups(new Boat(), 'parts', 'make')).toEqual({ engine: { maker: 'Sabb', series: 'G' } });
      expect(inGroups(new Boat(), 'parts', 'wear')).toEqual({ engine: { hours: 900 } });
    });

    it('are all hidden unless asked for, as with groups: true', () => {
      expect(serializer.serialize(new Boat())).toEqual({});
      expect(serializer.serialize(new Boat(), null, { groups: true })).toEqual({
        callSign: 'LK42',
        feet: 28,
        engine: { ...new Engine() },
      });
    });
  });

  it('selects fields by version, and never past a group', () => {
    class Place {
      @Field(String, { until: '1.2.0' }) street = 'Kaia';
      @Field(Number, { until: '1.2.0' }) house = 3;
      @Field(String, { since: '1.2.0' }) address = 'Kaia 3';
      @Field(String, { since: '1.2.0', groups: ['courier'] }) doorCode = 'secret';
    }
    const [before, after] = [{ street: 'Kaia', house: 3 }, { address: 'Kaia 3' }];
    const written = [undefined, '0.4.2', '1.1.9', '1.2.0', '1.3.0'].map((version) =>
      serializer.serialize(new Place(), null, { version }),
    );
    expect(written).toEqual([{ ...before, ...after }, before, before, after, after]);
  });

  it('reads text into instances, with only dates and nested classes declared', () => {
    @Serializable({ expose: 'all' })
    class Trip {
      @Field(Date) leftAt;
      route() {
        return `${this.from} to ${this.to}`;
      }
    }
    class Log {
      @Field(Trip) latest;
      @Field([Trip]) earlier;
    }
    const text = '{"from":"Moss","to":"Horten","miles":6,"calm":true,"leftAt":"2021-06-01T05:35:00.000Z"}';
    const trip = instanceOf(Trip, { ...JSON.parse(text), leftAt: new Date('2021-06-01T05:35Z') });

    expect(serializer.decode(text, Trip).route()).toBe('Moss to Horten');
    expect(serializer.decode(`{"latest":${text},"earlier":[${text},${text}]}`, Log)).toEqual(
      instanceOf(Log, { latest: trip, earlier: [trip, trip] }),
    );
  });

  describe('custom conversions', () => {
    class Day {
      constructor(readonly parts) {}
      dayFirst = () => [...this.parts].reverse().join('-');
    }
    const fromIso = (text) => new Day(text.slice(0, 10).split('-'));

    it('go one way as hooks', () => {
      class Launch {
        @Field(String, { afterDeserialize: fromIso, beforeSerialize: (day) => day.dayFirst() }) on;
      }
      const launch = serializer.decode('{"on":"2020-11-23T00:00:00"}', Launch);
      expect(launch.on).toBeInstanceOf(Day);
      expect(serializer.encode(launch)).toBe('{"on":"23-11-2020"}');
    });

    it('go both ways as a DataMapper', () => {
      class Launch {
        @Field(
          createMapper({
            serialize: (day) => day.dayFirst(),
            deserialize: (text) => new Day(text.split('-').reverse()),
          }),
        )
        on = fromIso('2020-11-23');
      }
      expect(serializer.encode(new Launch())).toBe('{"on":"23-11-2020"}');
      expect(serializer.decode('{"on":"23-11-2020"}', Launch).on.parts).toEqual(['2020', '11', '23']);
    });
  });
});
