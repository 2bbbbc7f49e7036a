import { Field, Serializable, SerializerFactory } from 'wireform';
import { deserialize, fromString, SerdeRegistry, serialize, serializerOf, toString } from 'wireform/serde';
import { issuesOf } from '../../../core/test/testing/engines.js';
import { Cell, cellRegistry } from './testing/cells.js';
import { TokenDeserializer, TokenSerializer } from './testing/tokens.js';

@Serializable({ name: 'Piece' })
class ChessPiece {
  @Field(String) kind = 'rook';
  @Field(Cell) standsOn = new Cell(0, 7);
  @Field(Number, { groups: ['coach'] }) worth = 5;
  plan = 'secret';
}

const registry = cellRegistry();

function tokensOf(value, options = {}) {
  const serializer = new TokenSerializer();
  serialize(serializer, value, { registry, ...options });
  return serializer.tokens;
}

describe('serde with a second back end', () => {
  const roundTrip = (value, type?) => deserialize(new TokenDeserializer(tokensOf(value)), type, { registry });

  it('uses the same registered functions as JSON', () => {
    expect(tokensOf(new Cell(2, 3))).toEqual([['iterable'], ['number', 2], ['number', 3], ['end']]);
    expect(roundTrip(new Cell(2, 3), Cell)).toEqual(new Cell(2, 3));
  });

  it('carries every kind of the data model', () => {
    const value = { scalars: [null, true, NaN, 7n, 'text'], symbol: Symbol('s'), run: Math.max, nested: { a: [] } };
    expect(roundTrip(value)).toEqual(value);
  });

  it('refuses a function where the back end has no serializeAny', () => {
    const serializer = Object.assign(new TokenSerializer(), { serializeAny: undefined });
    expect(issuesOf(() => serialize(serializer, [Math.max]))).toEqual(['0: unsupported']);
  });

  it('gets a declared model as a class, with only the fields of the view, inside any wrapper', () => {
    expect(tokensOf(new Set([new ChessPiece()])).flat()).toEqual(
      ['iterable', 'object', 'Piece', 'key', 'kind', 'string', 'rook']
        .concat(['key', 'standsOn', 'iterable', 'number', 0, 'number', 7, 'end'])
        .concat(['end', 'end']),
    );
    expect(tokensOf({ piece: new ChessPiece() }, { context: { groups: ['coach'] } })).toContain(['key', 'worth']);
  });

  it('reads a declared model in its view', () => {
    const piece = roundTrip({ kind: 'pawn', standsOn: [1, 1], worth: 99, plan: 'mine' }, ChessPiece);
    expect(piece).toEqual(Object.assign(new ChessPiece(), { kind: 'pawn', standsOn: new Cell(1, 1) }));
  });

  it('gets nothing of an instance that nobody has described, but a date as text', () => {
    class Login {
      password = 'secret';
    }
    expect(issuesOf(() => tokensOf({ login: new Login() }))).toEqual(['login: unsupported']);
    expect(issuesOf(() => tokensOf([Promise.resolve()]))).toEqual(['0: promise']);
    expect(tokensOf(new Date(0))).toEqual([['string', '1970-01-01T00:00:00.000Z']]);
  });
});

describe('serde with a wireform registry', () => {
  const formats = { club: { naming: 'snake_case' as const } };

  it('is an entry for a registered class, in its formats', () => {
    const serializer = SerializerFactory({ Cell: serializerOf(Cell, { registry, formats: ['club'] }) }, { formats });
    const data = { kind: 'rook', stands_on: [0, 7] };
    expect(serializer.serialize(new ChessPiece(), 'club')).toEqual(data);
    expect(serializer.deserialize(data, ChessPiece, 'club')).toEqual(new ChessPiece());
    expect(issuesOf(() => serializer.deserialize({ ...data, stands_on: [0] }, ChessPiece, 'club'))).toEqual([
      'stands_on.1: missing',
    ]);
    expect(issuesOf(() => serializer.serialize(new ChessPiece()))).toEqual(['standsOn: unsupported']);
  });

  it("maps a model inside a registered class in the caller's format and view", () => {
    class Move {
      piece = new ChessPiece();
    }
    const registry = cellRegistry();
    registry.registerSerialize(Move, (serializer, move) => serialize(serializer, [move.piece]));
    const entries = { Move: serializerOf(Move, { registry }), Cell: serializerOf(Cell, { registry }) };
    const serializer = SerializerFactory(entries, { formats });
    expect(serializer.serialize(new Move(), 'club')).toEqual([{ kind: 'rook', stands_on: [0, 7] }]);
    expect(serializer.serialize(new Move(), null, { groups: ['coach'] })[0].worth).toBe(5);
    expect(serializer.supportsDeserialize([], Move)).toBeFalse();
  });

  it('maps declared models by the given registry and format', () => {
    const serializer = SerializerFactory({ Cell: serializerOf(Cell, { registry }) }, { formats });
    const text = '{"kind":"rook","stands_on":[0,7]}';
    expect(toString(new ChessPiece(), { serializer, format: 'club' })).toBe(text);
    expect(fromString(text, ChessPiece, { serializer, format: 'club' })).toEqual(new ChessPiece());
  });

  it('sees a class that is registered after a first use', () => {
    const registry = new SerdeRegistry();
    expect(issuesOf(() => toString(new ChessPiece(), { registry }))).toEqual(['standsOn: unsupported']);
    registry.registerSerialize(Cell, (serializer) => serializer.serializeString('h1'));
    expect(toString(new ChessPiece(), { registry })).toBe('{"kind":"rook","standsOn":"h1"}');
  });
});
