import type { Decimal } from 'decimal.js';
import { SerializerFactory, toJsonSchema, toStandardSchema, type Mapper, type SerializationError } from 'wireform';
import { typeOf } from '../../test/testing/type-assertions.js';

declare class Address {
  city: string;
  street: string;
}
declare class User {
  id: number;
  joined: Date;
  address: Address | null;
  tags: string[];
  greet(): string;
}

const serializer = SerializerFactory();
const mapper = serializer.mapper(User, 'legacy-api', { groups: ['admin'], tenant: 7 });
declare const data: unknown;
declare const user: User;

typeOf([data].map(mapper.deserialize)).is<User[]>();
typeOf([user].map(mapper.serialize)).is<unknown[]>();
typeOf(mapper.salvage(data).value).is<User | undefined>();
typeOf(mapper.patch(user, data)).is<User>();
typeOf(mapper.encode(user)).is<string>();
typeOf(mapper.decode(new Uint8Array())).is<User>();
typeOf(toStandardSchema(mapper)['~standard'].types!.output).is<User>();

const result = mapper.tryDeserialize(data);
if (result.isOk()) typeOf(result.value).is<User>();
else typeOf(result.error).is<SerializationError>();

const changes = mapper.partial().deserialize(data);
typeOf(changes.joined).is<Date | undefined>();
typeOf(changes.tags).is<string[] | undefined>();
typeOf(changes.address?.city).is<string | undefined>();
// @ts-expect-error -- a partial body is a plain object
changes.greet();

mapper.serialize({ id: 1, address: { city: 'Oslo' } });
serializer.mapper([User]).serialize([user, { id: 1 }] as const);
// @ts-expect-error -- a row's properties have the model's types
mapper.serialize({ id: '1' });
// @ts-expect-error -- a promise must be awaited
mapper.serialize(Promise.resolve(user));

// An instance that is written as text suits a string, at any depth.
declare const decimal: Decimal;
mapper.serialize({ address: { city: decimal }, tags: [decimal] });
serializer.mapper([User]).encode([{ tags: [decimal] }]);
// @ts-expect-error -- a date is not written as a string
mapper.serialize({ tags: [new Date()] });
// @ts-expect-error -- a number takes it only with coerce, which the compiler cannot see
mapper.serialize({ id: decimal });

// A row that needs coerce is named, and reading keeps its type.
declare const row: { id: Decimal; joined: string };
const ofRows: Mapper<User, typeof row> = serializer.mapper(User);
ofRows.serialize(row);
ofRows.serialize(user);
toJsonSchema(ofRows);
typeOf(ofRows.patch(row, data)).is<typeof row>();
typeOf(ofRows.deserialize(data)).is<User>();
// @ts-expect-error -- any other row is still refused
ofRows.serialize({ id: true });

// A context is anything.
serializer.serialize(user, null, 'text');
serializer.serialize(user, null, new Map());
serializer.serialize(user, undefined, undefined);
// @ts-expect-error -- the format comes before the context
serializer.serialize(user, { groups: ['admin'] });
