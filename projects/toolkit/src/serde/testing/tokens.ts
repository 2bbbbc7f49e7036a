// A back end built from the public interfaces alone. Its format is a flat list of tokens, which carries what JSON cannot.
import { iterableAccess, objectAccess, serialize, withDefaults } from 'wireform/serde';
import type { IDeserializer, ISerializer } from 'wireform/serde';

export type Token = [kind: string, value?: unknown];

export class TokenSerializer implements ISerializer<void> {
  readonly tokens: Token[] = [];

  serializeAny = this.#scalar('function');
  serializeBoolean = this.#scalar('boolean');
  serializeNumber = this.#scalar('number');
  serializeBigInt = this.#scalar('bigint');
  serializeString = this.#scalar('string');
  serializeSymbol = this.#scalar('symbol');
  serializeNull = () => void this.tokens.push(['null']);
  serializeObject = () => this.#open(['object']);
  serializeClass = (name) => this.#open(['object', name]);
  serializeIterable = () => this.#open(['iterable']);

  #scalar(kind) {
    return (value) => void this.tokens.push([kind, value]);
  }

  #open(token: Token) {
    this.tokens.push(token);
    return {
      serializeElement: (value) => serialize(this, value),
      serializeEntry: (key, value) => {
        this.tokens.push(['key', key]);
        serialize(this, value);
      },
      end: () => void this.tokens.push(['end']),
    };
  }
}

export class TokenDeserializer implements IDeserializer {
  constructor(private readonly tokens: Token[]) {}

  deserializeBoolean = this.#expect('boolean');
  deserializeNumber = this.#expect('number');
  deserializeBigInt = this.#expect('bigint');
  deserializeString = this.#expect('string');
  deserializeSymbol = this.#expect('symbol');
  deserializeNull = this.#expect('null');
  deserializeObject = this.#expect('object');
  deserializeIterable = this.#expect('iterable');
  deserializeFunction = this.#expect('function');

  deserializeAny(partial) {
    const visitor = withDefaults(partial);
    const [kind, value] = this.tokens.shift();
    if (kind === 'object') return this.#within(visitor.visitObject, objectAccess, () => [this.tokens.shift()[1], this]);
    if (kind === 'iterable') return this.#within(visitor.visitIterable, iterableAccess, () => this);
    return visitor[Object.keys(visitor).find((method) => method.toLowerCase() === `visit${kind}`)](value);
  }

  #within(visit, accessOf, next) {
    const { tokens } = this;
    function* members() {
      while (tokens[0][0] !== 'end') yield next();
    }
    const result = visit(accessOf(members()));
    if (tokens.shift()[0] !== 'end') throw new Error('The visitor left tokens unread.');
    return result;
  }

  #expect(kind) {
    return (visitor) => {
      if (this.tokens[0][0] !== kind) throw new Error(`Expected the token ${kind}.`);
      return this.deserializeAny(visitor);
    };
  }
}
