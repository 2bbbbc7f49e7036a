import { AbstractSerializer, SerializerAware, SerializerFactory } from 'wireform';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';

const Account = modelOf({ name: String });
const account = () => instanceOf(Account, { name: 'Ada', passwordHash: 'x' });

let isTracing = false;

/** As `@nestjs/observe` wraps a provider: each method is another function, whose `this` is the proxy only in a trace. */
function traced<T extends object>(instance: T): T {
  return new Proxy(instance, {
    get(target, key, proxy) {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      return (...args) => member.apply(isTracing ? proxy : target, args);
    },
  });
}

class ClaimsAll extends AbstractSerializer {
  supportsSerialize = () => true;
  supportsDeserialize = () => true;
}

class Envelope extends SerializerAware {
  types = [Account];
  supportsSerialize() {
    return true;
  }
  serialize(value, format, context) {
    return { data: this._serializer.after(this).serialize(value, format, context) };
  }
}

for (const inTrace of [false, true]) {
  describeOnBothEngines(`A serializer in a proxy, ${inTrace ? 'in' : 'outside'} a trace,`, (registry) => {
    function registryWith(serializer) {
      const made = registry({ serializer: traced(serializer) });
      isTracing = inTrace;
      return made;
    }
    afterEach(() => void (isTracing = false));

    it('opens no way around a declaration by the methods that it inherits', () => {
      const serializer = registryWith(new ClaimsAll());
      expect(serializer.deserialize({ name: 'Ada', isAdmin: true }, Account)).toEqual(
        instanceOf(Account, { name: 'Ada' }),
      );
      expect(serializer.serialize(account())).toEqual({ name: 'Ada' });
    });

    it('is not asked to read if it only writes', () => {
      expect(registryWith(new Envelope()).deserialize({ name: 'Ada' }, Account)).toBeInstanceOf(Account);
    });

    it('is known to after(this)', () => {
      expect(registryWith(new Envelope()).serialize(account())).toEqual({ data: { name: 'Ada' } });
    });
  });
}

describe('A serializer whose methods all come from a proxy', () => {
  it('is asked', () => {
    const methods = { supportsSerialize: () => true, serialize: () => 'masked' };
    const serializer = SerializerFactory({ masking: new Proxy({}, { get: (_, key) => methods[key] }) });
    expect(serializer.mapper(Account).serialize(account())).toBe('masked');
  });
});
