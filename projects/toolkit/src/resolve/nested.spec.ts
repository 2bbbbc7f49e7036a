import { Field, InvalidArgumentError, SerializerFactory } from 'wireform';
import { Deserializer, DeserializerLogLevel, resolve } from 'wireform/resolve';
import { issuesOf } from '../../../core/test/testing/engines.js';

const { None, Throw } = DeserializerLogLevel;
const read = (resolver, value, logLevel = None) =>
  new Deserializer({ logLevel, resolvers: [resolver] }).deserialize({ value }, {}).value;
const value = resolve('value');

class Track {
  @Field(String) title: string;
  @Field(Number, { default: 1 }) disc: number;
  @Field(Number, { groups: ['label'] }) royalty: number;
}

const track = (fields) => Object.assign(new Track(), { disc: 1 }, fields);

describe('deserializeTo', () => {
  it('takes a class that only has a deserialize method', () => {
    class Tempo {
      beats: number;
      deserialize(text) {
        this.beats = parseInt(text);
      }
    }
    expect(read(value.deserializeTo(Tempo).fallback(), '90 bpm')).toEqual(Object.assign(new Tempo(), { beats: 90 }));
  });

  it('reads a declared model in its view, and any other type', () => {
    const data = { title: 'Dawn', royalty: 4 };
    const inLabelView = value.deserializeTo(Track, { context: { groups: ['label'] } });
    expect(read(value.deserializeTo(Track).fallback(), data)).toEqual(track({ title: 'Dawn' }));
    expect(read(inLabelView.fallback(), data)).toEqual(track(data));
    expect(read(value.deserializeTo(Date).fallback(), '1970-01-01')).toEqual(new Date(0));
  });

  it('falls back on a blank only where no other fallback is given and the class has one', () => {
    expect(read(value.deserializeTo(Track).fallback(), { title: 5 })).toEqual(track({}));
    expect(read(value.deserializeTo(Track).fallback(null), undefined)).toBeNull();
    expect(read(value.deserializeTo(Track).map(String).fallback(), undefined)).toBeUndefined();
    expect(read(value.deserializeTo(Date).fallback(), undefined)).toBeUndefined();
  });

  it('falls back on undefined where a class cannot make a blank', () => {
    class Credits {
      deserialize(data) {
        return Object.assign(this, { first: data.names[0] });
      }
    }
    expect(read(value.deserializeTo(Credits).fallback(), undefined)).toBeUndefined();
  });

  it('does not hide a class that nothing can read behind the fallback', () => {
    class Sleeve {}
    expect(() => read(value.deserializeTo(Sleeve).fallback(null), {})).toThrowError(InvalidArgumentError, /^Sleeve/);
  });

  describe('of a class that holds itself', () => {
    class Medley {
      deserialize(data) {
        const resolvers = ['left', 'right'].map((key) => resolve(key).deserializeTo(Medley).fallback());
        return new Deserializer({ logLevel: None, resolvers }).deserialize(data, this);
      }
    }

    it('ends its blank after one level', () => {
      expect({ ...new Medley().deserialize({}).left }).toEqual({ left: undefined, right: undefined });
    });

    it('throws on a cycle at any log level', () => {
      const loop = { left: null, right: null };
      loop.left = loop.right = loop;
      expect(issuesOf(() => new Medley().deserialize(loop))).toEqual([': too_deep']);
    });
  });
});

describe('deserializeToArrayOf', () => {
  const tracks = value.deserializeToArrayOf(Track).fallback([]);

  it('reads arrays, sets and the values of maps', () => {
    const data = { title: 'Dawn' };
    for (const collection of [[data], new Set([data]), new Map([['a', data]])]) {
      expect(read(tracks, collection)).toEqual([track(data)]);
    }
  });

  it('says which item is wrong, and takes no string for a collection', () => {
    expect(issuesOf(() => read(tracks, [{ title: 'Dawn' }, {}], Throw))).toEqual(['value.1.title: missing']);
    expect(issuesOf(() => read(tracks, 'Dawn', Throw))).toEqual(['value: invalid_type']);
  });
});

describe('A pipeline in a registry', () => {
  const pipeline = new Deserializer({
    logLevel: Throw,
    resolvers: [resolve('meta.name').to('title').validateString().fallback('')],
  });
  const dawn = Object.assign(new Track(), { title: 'Dawn' });
  const serializer = SerializerFactory({ feed: pipeline.asSerializer(Track, { formats: ['feed'] }) });

  class Single {
    @Field(pipeline.asType(Track)) song: Track;
    @Field(resolve('count').validateNumber().setLogLevel(None).fallback(0).asType(Number)) plays: number;
  }

  it("is a field's type, whose issues get the field's path", () => {
    const single = serializer.deserialize({ song: { meta: { name: 'Dawn' } }, plays: { count: 'x' } }, Single);
    expect([single.song, single.plays]).toEqual([dawn, 0]);
    expect(issuesOf(() => serializer.deserialize({ song: {}, plays: {} }, Single))).toEqual([
      'song.meta.name: missing',
    ]);
  });

  it('writes that field by its declared type, so nothing leaks', () => {
    const row = { song: { title: 'Dawn', royalty: 4, master: 'tape' }, plays: 3 };
    expect(serializer.mapper(Single).serialize(row)).toEqual({ song: { title: 'Dawn' }, plays: 3 });
  });

  it('is an entry that reads its class at any depth, in its formats only', () => {
    expect(serializer.deserialize([{ meta: { name: 'Dawn' } }], [Track], 'feed')).toEqual([dawn]);
    expect(serializer.deserialize({ title: 'Noon' }, Track)).toEqual(track({ title: 'Noon' }));
    expect(serializer.serialize(dawn, 'feed')).toEqual({ title: 'Dawn' });
  });

  it('leaves subclasses to their own declarations', () => {
    class Remix extends Track {}
    expect(serializer.deserialize({ title: 'Noon' }, Remix, 'feed')).toBeInstanceOf(Remix);
  });
});
