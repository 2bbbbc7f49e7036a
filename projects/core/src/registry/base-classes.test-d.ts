import DefaultFactory, { AbstractSerializer, SerializerAware, SerializerFactory, SerializerInterface } from 'wireform';
import type { Context, JsonSchema, Serializer, SerializerLike } from 'wireform';
import { typeOf } from '../../test/testing/type-assertions.js';

declare class User {
  id: number;
}

class Narrow extends SerializerInterface {
  override supportsSerialize(data: unknown, format: string | null): boolean {
    return typeof data === 'boolean' && format === 'legacy-api';
  }
  override serialize(data: boolean): number {
    return data ? 1 : 0;
  }
  override supportsDeserialize(_data: unknown, className: string, format: string): boolean {
    return className === 'boolean' && format === 'legacy-api';
  }
  override deserialize(data: number): boolean {
    return data === 1;
  }
}

class WithDefaults extends SerializerFactory.AbstractSerializer {
  readonly types = [Boolean, 'User', User];
  readonly formats = ['legacy-api', null];

  override serialize(data: unknown, _format: string | null = null, _context: unknown = null): unknown {
    return data;
  }
  schema(): JsonSchema {
    return { enum: [0, 1] };
  }
}

class WithOwnContext extends AbstractSerializer {
  types = [[User]] as const;

  constructor(readonly currency: string) {
    super();
  }
  override serialize(amount: number, _format: string | null, context: { locale: string }): string {
    return amount.toLocaleString(context.locale);
  }
}

class Envelope extends SerializerAware {
  override serialize(user: User, format: string | null, context: Context): object {
    return { data: this._serializer.after(this).serialize(user, format, context) };
  }
  override deserialize(body: { data: unknown }, _className: string, format?: string | null, context?: unknown): User {
    return this._serializer.deserialize(body.data, User, format, context);
  }
}

class WithRegistry extends AbstractSerializer {
  declare protected _serializer: Serializer;

  override serialize(user: User): unknown {
    return this._serializer.serialize(user.id);
  }
}

class WithOwnSerializer extends AbstractSerializer {
  constructor(private _serializer: JSON) {
    super();
  }
  setSerializer(): void {
    this._serializer.stringify(null);
  }
}

class Standalone implements SerializerLike {
  supportsSerialize = (data: unknown): data is Date => data instanceof Date;
  serialize = (data: Date): number => data.getTime();
}

const registry = SerializerFactory({
  narrow: new Narrow(),
  withDefaults: new WithDefaults(),
  withOwnContext: new WithOwnContext('EUR'),
  envelope: new Envelope(),
  withRegistry: new WithRegistry(),
  withOwnSerializer: new WithOwnSerializer(JSON),
  standalone: new Standalone(),
  literal: { supportsDeserialize: (_data, className) => className.endsWith('Id'), deserialize: (data) => data },
});

typeOf(new DefaultFactory(new Map([['narrow', new Narrow()]]))).is<Serializer>();
SerializerFactory({ registry }, { models: [User], formats: { 'legacy-api': { naming: 'PascalCase' } } });
SerializerFactory(
  new Map<string, SerializerLike>([
    ['narrow', new Narrow()],
    ['envelope', new Envelope()],
  ]),
);

// @ts-expect-error -- a registry takes instances
SerializerFactory({ Narrow });
// @ts-expect-error -- no such naming
SerializerFactory({}, { formats: { legacy: { naming: 'pascal' } } });
