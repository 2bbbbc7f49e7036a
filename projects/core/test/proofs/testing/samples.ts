import fc from 'fast-check';
import { ADDRESS, NUMBERED, PAGE, TAG_PATH } from './blueprints.js';
import { keys, LEAVES } from './leaves.js';
import { modelSample, place } from './model-samples.js';
import { wirePath } from './views.js';

/** Which fields of a sample to show. */
export interface Lens {
  readonly party?: { format: string | null; context: object };
  /** Whether the field keeps its value. */
  shows(field): boolean;
  /** Whether a field that has no value gets its default. */
  fills?(field): boolean;
  /** Whether a field that holds `null` is left out. */
  omitsNull?(field): boolean;
  /** Whether to send the fields that are not shown all the same, under every spelling. */
  readonly forges?: boolean;
  /** Whether a field that is not shown holds the marker. If this is given, so does an undeclared key. */
  marks?(field): boolean;
  /** What stands for an instance of a model, if not that. `tag` is given in a tagged union. */
  instantiate?(Model, tag?: string): object;
  /** What holds entries with text keys, if not the kind of container that was declared. */
  hold?(entries: [string, unknown][]): object;
}

/** One random value of a type, in both of its forms. Each call makes a new copy. */
export interface Sample {
  value(lens: Lens, tag?: string): unknown;
  wire(lens: Lens): unknown;
}

export const WHOLE: Lens = { shows: () => true };

export const isPlain = (value) => value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;

const constant = (value): Sample => ({ value: () => value, wire: () => value });

/** `null` as a shape spells it. */
function nullOf(shape): Sample {
  if (shape.kind === 'nullable') return nullOf(shape.item);
  return { value: () => null, wire: () => LEAVES[shape.kind]?.nullMarker ?? null };
}

function leafSample({ values, wire = (value) => value, readBack }, draw): Sample {
  const value = draw(values);
  return {
    value({ party, hold }) {
      if (party && readBack) return readBack(value, party.format);
      if (!isPlain(value)) return value;
      return hold ? hold(Object.entries(structuredClone(value))) : structuredClone(value);
    },
    wire: ({ party }) => wire(value, party.format),
  };
}

function listSample(items: Sample[], collect = (values) => values): Sample {
  return {
    value: (lens) => collect(items.map((item) => item.value(lens))),
    wire: (lens) => items.map((item) => item.wire(lens)),
  };
}

function entriesSample(entries: [Sample, Sample][], collect): Sample {
  const distinct = [...new Map(entries.map((entry) => [String(entry[0].value(WHOLE)), entry])).values()];
  return {
    value(lens) {
      const pairs = distinct.map((entry) => entry.map((part) => part.value(lens)));
      return lens.hold && pairs.every(([key]) => typeof key === 'string') ? lens.hold(pairs) : collect(pairs);
    },
    wire: (lens) => Object.fromEntries(distinct.map((entry) => entry.map((part) => part.wire(lens)))),
  };
}

/** Draws a value of a shape with `draw`, which comes from `fc.gen()`. Once `room` is used up, all that can be is empty. */
export function sampleOf(world, shape, draw, room = 3, parameter?): Sample {
  const inner = (item) => sampleOf(world, item, draw, room - 1, parameter);
  const some = (make, most = 2) => Array.from({ length: room > 0 ? draw(fc.nat, most) : 0 }, make);
  const oneOf = (choices) => choices[draw(fc.nat, choices.length - 1)];
  const ofModel = (model, argument?) =>
    modelSample(model, world.classes.get(model), ({ shape, optional, nullable, writeDefault }) => {
      const isEmpty = room <= 0 || draw(fc.nat, 3) === 0;
      if (isEmpty && (optional || writeDefault)) return undefined;
      return isEmpty && nullable ? nullOf(shape) : sampleOf(world, shape, draw, room - 1, argument);
    });

  switch (shape.kind) {
    case 'array':
      return listSample(some(() => inner(shape.item)));
    case 'set': {
      // A second item could equal the first, and no set holds -0.
      const items = some(() => inner(shape.item), 1).filter((item) => !Object.is(item.value(WHOLE), -0));
      return listSample(items, (values) => new Set(values));
    }
    case 'tuple':
      return listSample(shape.items.map(inner));
    case 'record':
      return entriesSample(
        some(() => [constant(draw(keys)), inner(shape.item)]),
        Object.fromEntries,
      );
    case 'map':
      return entriesSample(
        some(() => [inner(shape.key), inner(shape.item)]),
        (entries) => new Map(entries),
      );
    case 'nullable':
      return some(() => inner(shape.item))[0] ?? nullOf(shape);
    case 'union':
      return inner(oneOf(shape.items));
    case 'model':
      return ofModel(world.models[shape.index]);
    case 'address':
      return ofModel(ADDRESS);
    case 'numbered':
      return ofModel(oneOf(NUMBERED));
    case 'page':
    case 'bare':
    case 'unbound':
      return ofModel(PAGE, shape.item);
    case 'parameter':
      return sampleOf(world, parameter, draw, room);
    case 'tagged': {
      const index = oneOf(shape.indexes);
      const { value, wire } = ofModel(world.models[index]);
      const tag = `m${index}`;
      const tagged = ({ party }) =>
        place({}, shape.isPath ? TAG_PATH : wirePath({ property: 'kind' }, world.models[index], party.format), tag);
      return { value: (lens) => value(lens, tag), wire: (lens) => ({ ...tagged(lens), ...wire(lens) }) };
    }
    default:
      return leafSample(LEAVES[shape.kind], draw);
  }
}
