import * as wireform from 'wireform';
import { booleanAs, dotNetDate } from 'wireform/dialect';
import { ADDRESS, LATECOMER, NUMBERED, PAGE, TAG_PATH } from './blueprints.js';
import { holdsRefused } from './checks.js';
import { LEAVES } from './leaves.js';
import { bracketed } from './views.js';

export const DEFAULT = 'n/a';

/** A field that the source of every derived model has, and the model itself does not. */
export const DROPPED = 'dropped';

const FORMATS = {
  legacy: { naming: 'PascalCase' },
  erp: { types: { boolean: booleanAs('J', 'N'), Date: dotNetDate }, nulls: 'omit' },
  keeper: { keepUnknown: true },
  otherKeeper: { keepUnknown: true },
};

const modelWith = (fields) => wireform.defineModel(class {}, { fields: Object.fromEntries(fields) });
const sourceOf = (fields) => modelWith([[DROPPED, String], ...fields]);
const without = (fields) => wireform.omitOf(sourceOf(fields), [DROPPED]);

/** The ways to come by a class with these fields, each given as a property and its definition. */
const PARENTS = {
  declared: modelWith,
  pickOf: (fields) =>
    wireform.pickOf(
      sourceOf(fields),
      fields.map(([property]) => property),
    ),
  omitOf: without,
  partialOf: (fields) =>
    wireform.partialOf(without(fields.map(([key, field]) => [key, { ...field, optional: false }]))),
  intersectionOf: (fields) => wireform.intersectionOf(without(fields.slice(0, 2)), modelWith(fields.slice(2))),
};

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

  /** `twist` may change the definition of each `field` and each `model`. */
  constructor(
    readonly models,
    readonly twist = {},
  ) {
    const fixed = { Page: PAGE, Address: ADDRESS, One: NUMBERED[0], Two: NUMBERED[1], Latecomer: LATECOMER };
    const all = [...models.map((model, index) => [`Model${index}`, model]), ...Object.entries(fixed)];
    for (const [name, model] of all) this.classes.set(model, class extends this.#parentOf(model, name) {});
    for (const [name, model] of all) this.#declare(model, name);
  }

  registry({ middleman, serializers, ...options }) {
    return wireform.SerializerFactory(
      {
        ...serializers,
        ...(middleman && { Middleman: new Middleman(this.#note) }),
        Flag: new FlagSerializer(this.#note),
      },
      { ...options, formats: FORMATS },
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
      address: () => this.classes.get(ADDRESS),
      numbered: () =>
        wireform.taggedUnion(
          'code',
          { 1: this.classes.get(NUMBERED[0]), 2: this.classes.get(NUMBERED[1]) },
          { fallback: this.classes.get(LATECOMER) },
        ),
      tagged: () =>
        wireform.taggedUnion(
          shape.isPath ? TAG_PATH : 'kind',
          Object.fromEntries(shape.indexes.map((i) => [`m${i}`, classAt(i)])),
        ),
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

  #parentOf(model, name: string) {
    // The classes that its fields refer to do not exist yet.
    const fields = model.fields
      .filter((field) => field.inherited)
      .map((field) => [field.property, { ...this.#options(field, name), type: () => this.typeOf(field.shape) }]);
    return PARENTS[model.derived ?? 'declared'](fields);
  }

  #declare(model, name: string) {
    const Model = this.classes.get(model);
    const define = (field) => ({ ...this.#options(field, name), type: this.typeOf(field.shape) });
    const test = (instance) => this.#note(`${name}.validate`, !holdsRefused(instance));
    const create = (fields) => {
      if (model.create === 'strict' && holdsRefused(fields)) throw new RangeError('This cannot be created.');
      return this.#note(`${name}.create`, Object.assign(new Model(), fields));
    };
    const definition = {
      name,
      naming: model.naming === 'bracketed' ? bracketed : model.naming,
      ...(model.expose && { expose: 'all' }),
      ...(model.create && { create }),
      ...(model.validate && { validate: test }),
      fields: Object.fromEntries(
        model.fields
          .filter((field) => field.inherited !== 'kept')
          .map((field) => [field.property, field.inherited ? { exclude: true } : define(field)]),
      ),
    };
    wireform.defineModel(Model, this.twist.model?.(definition, model) ?? definition);
  }

  #options(
    { property, shape, partner, inherited, hooks, when, validate, default: fallback, ...options },
    owner: string,
  ) {
    const noted =
      (name, callback = (value) => value) =>
      (...args) =>
        callback(...this.#note(`${owner}.${property}.${name}`, args));
    const definition = {
      ...options,
      ...LEAVES[shape.kind]?.rules,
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
    return this.twist.field?.(definition) ?? definition;
  }
}
