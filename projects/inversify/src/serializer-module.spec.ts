import { Container, inject, injectable } from 'inversify';
import { defineModel, InvalidArgumentError, Serializer, SerializerAware } from 'wireform';
import { serializerModule } from 'wireform/inversify';

class Box {
  constructor(readonly content) {}
}

class BoxSerializer extends SerializerAware {
  types = [Box];
  supportsSerialize = () => true;
  serialize = (box) => [this._serializer.serialize(box.content)];
}

@injectable()
class PriceSerializer {
  constructor(@inject('currency') readonly currency: string) {}
  supportsSerialize = (data) => typeof data === 'number';
  serialize = (amount) => `${amount} ${this.currency}`;
}

class Book {
  onLoan = 'no';
}
defineModel(Book, { fields: { onLoan: String } });

/** A module whose one serializer writes every boolean as this word. */
function saying(word, options = {}) {
  const serializer = { types: [Boolean], supportsSerialize: () => true, serialize: () => word };
  return serializerModule({ ...options, serializers: { word: serializer, ...options.serializers } });
}

for (const jitless of [true, false]) {
  function containerOf(modules, parent?) {
    const container = new Container({ parent, jitless });
    container.load(...modules);
    return container;
  }
  const write = (container, value) => container.get(Serializer).serialize(value);

  describe(`serializerModule (Inversify's jitless: ${jitless})`, () => {
    it('binds one registry, with its options, that services can inject', () => {
      @injectable()
      class Catalogue {
        @inject(Serializer) serializer;
      }
      const container = containerOf([serializerModule({ models: [Book], formats: { old: { naming: 'snake_case' } } })]);
      const { serializer } = container.get(Catalogue, { autobind: true });
      expect(serializer).toBe(container.get(Serializer));
      expect(serializer.deserialize({ on_loan: 'no' }, 'Book', 'old')).toEqual(new Book());
    });

    it('builds serializer classes with their services, and gives an aware one the aggregate', () => {
      const container = containerOf([serializerModule({ serializers: { BoxSerializer, PriceSerializer } })]);
      container.bind('currency').toConstantValue('EUR');
      expect(write(container, new Box(5))).toEqual(['5 EUR']);
    });

    it('asks the serializers of several modules in the order of loading, namesakes too', () => {
      const [first, second] = [saying('first'), saying('second')];
      const boxes = serializerModule({ serializers: { word: BoxSerializer } });
      expect(write(containerOf([boxes, first, second]), new Box(true))).toEqual(['first']);
      expect(write(containerOf([second, first, boxes]), new Box(true))).toEqual(['second']);
    });

    it('merges the options of several modules, where the earlier wins', () => {
      const serializer = containerOf([
        serializerModule({ formats: { a: { naming: 'snake_case' } } }),
        serializerModule({ formats: { a: { naming: 'kebab-case' }, b: { naming: 'PascalCase' } } }),
      ]).get(Serializer);
      expect(['a', 'b'].map((format) => serializer.encode(new Book(), format))).toEqual([
        '{"on_loan":"no"}',
        '{"OnLoan":"no"}',
      ]);
    });

    it('makes a new registry after a module is loaded or unloaded', () => {
      const [first, second] = [saying('first'), saying('second', { serializers: { BoxSerializer } })];
      const container = containerOf([first]);
      const before = container.get(Serializer);
      container.load(second);
      expect(write(container, new Box(true))).toEqual(['first']);
      expect(before.supportsSerialize(new Box(true))).toBeFalse();
      container.unload(first);
      expect(write(container, new Box(true))).toEqual(['second']);
      container.unload(second);
      expect(container.isBound(Serializer)).toBeFalse();
    });

    it('follows a snapshot back', () => {
      const container = containerOf([serializerModule()]);
      container.snapshot();
      container.load(saying('later'));
      expect(write(container, true)).toBe('later');
      container.restore();
      expect(write(container, true)).toBeTrue();
    });

    it('says what to do when a serializer injects the registry', () => {
      @injectable()
      class Circular extends BoxSerializer {
        @inject(Serializer) registry;
      }
      const container = containerOf([serializerModule({ serializers: { Circular } })]);
      expect(() => container.get(Serializer)).toThrowError(InvalidArgumentError, /Extend SerializerAware/);
    });

    it('recovers once a missing service is bound', () => {
      const container = containerOf([serializerModule({ serializers: { PriceSerializer } })]);
      expect(() => container.get(Serializer)).toThrowError(/currency/);
      container.bind('currency').toConstantValue('EUR');
      expect(write(container, 5)).toBe('5 EUR');
    });

    it('refuses a misspelt option and an entry that is no serializer', () => {
      expect(() => write(containerOf([serializerModule({ model: [] })]), 1)).toThrowError(/'model'/);
      expect(() => write(containerOf([serializerModule({ serializers: { Lost: 7 } })]), 1)).toThrowError(/'Lost'/);
    });

    describe('in a child container', () => {
      it("shares the parent's registry when it loads no module", () => {
        const parent = containerOf([saying('parent')]);
        expect(containerOf([], parent).get(Serializer)).toBe(parent.get(Serializer));
      });

      it("asks its own serializers first, then each ancestor's, and changes none of them", () => {
        const root = containerOf([saying('root', { formats: { old: { naming: 'snake_case' } } }), saying('unused')]);
        const middle = containerOf([saying('middle', { serializers: { BoxSerializer } })], root);
        const leaf = containerOf([serializerModule(), saying('leaf')], containerOf([], middle));
        expect(leaf.get(Serializer).serialize([true, new Box(true), new Book()], 'old')).toEqual([
          'leaf',
          ['middle'],
          { on_loan: 'no' },
        ]);
        expect([write(middle, true), write(root, true)]).toEqual(['middle', 'root']);
        expect(root.get(Serializer).supportsSerialize(new Box(1))).toBeFalse();
      });

      it("leaves the parent's aware instance with the parent, even when it loads the same module", () => {
        const shared = serializerModule({ serializers: { box: new BoxSerializer() } });
        const parent = containerOf([shared, saying('parent')]);
        const registry = parent.get(Serializer);
        containerOf([saying('child'), shared], parent).get(Serializer);
        expect(registry.serialize(new Box(true))).toEqual(['parent']);
      });

      it("keeps its own services out of the parent's registry, even when it is asked first", () => {
        const parent = containerOf([serializerModule({ serializers: { PriceSerializer } })]);
        const child = containerOf([saying('child')], parent);
        parent.bind('currency').toConstantValue('EUR');
        child.bind('currency').toConstantValue('CHF');
        const registry = child.get(Serializer);
        expect(write(parent, 5)).toBe('5 EUR');
        expect(child.get(Serializer)).toBe(registry);
      });

      it("inherits the parent's strict, unless it says otherwise", () => {
        const parent = containerOf([serializerModule({ strict: true })]);
        const blank = Object.assign(new Book(), { onLoan: undefined });
        expect(() => write(containerOf([serializerModule()], parent), blank)).toThrowError(/onLoan: .* required/);
        expect(write(containerOf([serializerModule({ strict: false })], parent), blank)).toEqual({});
      });

      it('sees a module that the parent loads later', () => {
        const parent = containerOf([]);
        const child = containerOf([serializerModule()], parent);
        expect(write(child, true)).toBeTrue();
        parent.load(saying('late'));
        expect(write(child, true)).toBe('late');
      });
    });
  });
}
