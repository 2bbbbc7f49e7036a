import { Field, SerializerFactory } from 'wireform';
import { Deserializer, resolve, type Deserializable, type DeserializerResolver } from 'wireform/resolve';

class Artist implements Deserializable<Artist> {
  name = '';

  deserialize(data: Artist): Artist {
    return new Deserializer<Artist, Artist>({ resolvers: [resolve('name').fallback('')] }).deserialize(data, this);
  }
}

const plays = resolve('plays').validateString().map(parseInt);
const isEven = (value: unknown): value is 0 | 2 => value === 0 || value === 2;

plays.fallback(0) satisfies DeserializerResolver<number>;
plays.fallback(() => 0) satisfies DeserializerResolver<number>;
plays.validate(isEven).map((even) => even satisfies 0 | 2);
resolve('lead').deserializeTo(Artist).fallback(null) satisfies DeserializerResolver<Artist | null>;
resolve('guests').deserializeToArrayOf(Artist).fallback([]) satisfies DeserializerResolver<Artist[]>;

// @ts-expect-error the fallback is part of the result
plays.fallback() satisfies DeserializerResolver<number>;
// @ts-expect-error a value is unknown until it is validated
resolve('plays').map(parseInt);
// @ts-expect-error fallback finishes a resolver
new Deserializer({ resolvers: [plays] });

const artists = new Deserializer<unknown, Artist>();
SerializerFactory({ artists: artists.asSerializer(Artist) });
// @ts-expect-error it fills artists
artists.asType(Date);

export class Single {
  @Field(artists.asType(Artist)) lead!: Artist;
  @Field(plays.fallback(0).asType()) plays!: number;
  // @ts-expect-error the pipeline gives a number
  @Field(plays.fallback(0).asType()) title!: string;
}
