import * as wireform from 'wireform';
import { PAGE } from './blueprints.js';
import { holdsRefused } from './checks.js';
import { LEAVES } from './leaves.js';
import { bracketed } from './views.js';

export const DEFAULT = 'n/a';

/** Booleans are 0 and 1 in the legacy format. */
class FlagSerializer extends wireform.SerializerInterface {
  types = [Boolean];
  formats = ['legacy'];

  constructor(readonly note) {
    super();
  }

  supportsSerialize = (data) => this.note('Flag.supportsSerialize', typeof data === 'boolean');
  serialize = (data) => this.note('Flag.serialize', +data);
  supportsDeserialize = (data) => this.note('Flag.supportsDeserialize', data === 0 || data === 1);
  deserialize = (data) => this.note('Flag.deserialize', data === 1);
  // What it declines to read goes on to the built-in serializer.
  schema = (_className, _format, io) => ({ enum: io === 'input' ? [0, 1, false, true] : [0, 1] });
}

/** Claims every value and hands it on, which must change nothing. */
class Middleman extends wireform.SerializerAware {
  constructor(readonly note) {
    super();
  }

  supportsSerialize = () => this.note('Middleman.supportsSerialize', true);
  serialize = (...args) =>
    this.note('Middleman.serialize', this._serializer)
      .after(this)
      .serialize(...args);
  supportsDeserialize = () => this.note('Middleman.supportsDeserialize', true);
  deserialize = (...args) =>
    this.note('Middleman.deserialize', this._serializer)
      .after(this)
      .deserialize(...args);
}

/** Blueprints made into declared classes, with a log of the callbacks that ran. */
export class World {
  readonly calls: string[] = [];
  readonly classes = new Map();

  constructor(readonly models) {
    for (const model of [...models, PAGE]) this.classes.set(model, class extends class {} {});
    for (const [index, model] of models.entries()) this.#declare(model, `Model${index}`);
    this.#declare(PAGE, 'Page');
  }

  registry({ middleman, serializers, ...options }) {
    return wireform.SerializerFactory(
      {
        ...serializers,
        ...(middleman && { Middleman: new Middleman(this.#note) }),
        Flag: new FlagSerializer(this.#note),
      },
      { ...options, formats: { legacy: { naming: 'PascalCase' } } },
    );
  }

  typeOf(shape) {
    const item = shape.item && this.typeOf(shape.item);
    const items = shape.items?.map((member) => this.typeOf(member));
    const classAt = (index) => this.classes.get(this.models[index]);
    const make = {
      array: () => [item],
      nullable: () => wireform.nullable(item),
      set: () => wireform.setOf(item),
      record: () => wireform.recordOf(item),
      map: () => wireform.mapOf(this.typeOf(shape.key), item),
      tuple: () => wireform.tupleOf(...items),
      union: () => wireform.unionOf(...items),
      model: () => () => classAt(shape.index),
      tagged: () => wireform.taggedUnion('kind', Object.fromEntries(shape.indexes.map((i) => [`m${i}`, classAt(i)]))),
      page: () => wireform.generic(this.classes.get(PAGE), { T: item }),
      bare: () => this.classes.get(PAGE),
      unbound: () => class extends this.classes.get(PAGE) {},
      parameter: () => wireform.typeParam('T'),
    }[shape.kind];
    return make ? make() : LEAVES[shape.kind].type;
  }

  readonly #note = (call: string, result) => {
    this.calls.push(call);
    return result;
  };

  #declare(model, name: string) {
    const Model = this.classes.get(model);
    const fieldsWhere = (test, define) =>
      Object.fromEntries(model.fields.filter(test).map((f) => [f.property, define(f)]));
    const define = (field) => this.#field(field, `${name}.${field.property}`);
    const create = (fields) => {
      if (model.create === 'strict' && holdsRefused(fields)) throw new RangeError('This cannot be created.');
      return this.#note(`${name}.create`, Object.assign(new Model(), fields));
    };
    wireform.defineModel(Object.getPrototypeOf(Model), { fields: fieldsWhere((field) => field.inherited, define) });
    wireform.defineModel(Model, {
      name,
      naming: model.naming === 'bracketed' ? bracketed : model.naming,
      ...(model.expose && { expose: 'all' }),
      ...(model.create && { create }),
      fields: fieldsWhere(
        (field) => field.inherited !== 'kept',
        (field) => (field.inherited ? { exclude: true } : define(field)),
      ),
    });
  }

  #field({ property, shape, partner, inherited, hooks, when, validate, default: fallback, ...options }, where: string) {
    const noted =
      (name, callback = (value) => value) =>
      (...args) =>
        callback(...this.#note(`${where}.${name}`, args));
    return {
      ...options,
      ...LEAVES[shape.kind]?.rules,
      type: this.typeOf(shape),
      ...(partner && { formats: { partner } }),
      ...(when && { when: noted('when', (_, { context }) => context.verbose === true) }),
      ...(validate && { validate: noted('validate', (value) => !holdsRefused(value)) }),
      ...(fallback && { default: fallback === 'value' ? DEFAULT : noted('default', () => DEFAULT) }),
      ...(hooks === 'watch' && { beforeSerialize: noted('before'), afterDeserialize: noted('after') }),
      ...(hooks === 'wrap' && {
        afterSerialize: noted('wrap', (inner) => ({ inner })),
        beforeDeserialize: noted('unwrap', (data) => data.inner),
      }),
    };
  }
}
