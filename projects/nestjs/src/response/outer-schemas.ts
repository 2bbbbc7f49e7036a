import { SerializationError, type Encoding } from '../../../core/src/index.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import type { ResponseSchema } from '../host/schema-interceptor.js';
import type { Route } from '../routes/route.js';
import { withNumerals, type Note, type Occurrence } from './bare-numbers.js';
import { valuesIn } from './nested.js';

const ofRoutes = new WeakMap<Route, OuterSchemas>();

/**
 * The schemas of Nest's `StandardSchemaSerializerInterceptor`, where that lies outside wireform's binding. It filters
 * JSON by itself, but passes over what is encoded or streamed, so that must go through its schemas beforehand.
 *
 * A schema gets the written data. One that refuses it gets it again with its dates as `Date`s, as Nest alone would give them.
 */
export class OuterSchemas {
  private constructor(private readonly schemas: readonly ResponseSchema[]) {}

  /** The schemas come from the innermost to the outermost. */
  static bind(route: Route, schemas: readonly ResponseSchema[]): void {
    ofRoutes.set(route, new OuterSchemas(schemas));
  }

  static of(route: Route): OuterSchemas | undefined {
    return ofRoutes.get(route);
  }

  /** The data to hand on to Nest's interceptor. */
  async inputOf(written: unknown, source: unknown): Promise<unknown> {
    const dated = withDatesOf(source, written);
    if (dated === written || (await this.#accept(written))) return written;
    // A schema that refuses both may describe the envelope that another interceptor is yet to add.
    return (await this.#accept(dated)) ? dated : written;
  }

  /** What the schemas leave of the data that `write` gives, for an encoding or for JSON text. */
  async outputOf(source: unknown, write: (note: Note) => unknown, encoding?: Encoding): Promise<unknown> {
    let bare: readonly Occurrence[] = [];
    const written = await write((found) => (bare = [...bare, ...found]));
    const output = await this.#apply(await this.inputOf(written, source));
    const data = mapLeaves(output, (leaf) => (leaf instanceof Date ? leaf.toJSON() : leaf));
    return !encoding || encoding.takesNumerals ? withNumerals(data, bare) : data;
  }

  #accept(data: unknown): Promise<boolean> {
    return this.#apply(data).then(
      () => true,
      () => false,
    );
  }

  /** As in Nest, a schema describes each item of a list. */
  async #apply(data: unknown): Promise<unknown> {
    for (const schema of this.schemas) {
      if (typeof data !== 'object') return data;
      if (!Array.isArray(data)) data = await parse(schema, data);
      else {
        const items: unknown[] = [];
        for (const item of data) items.push(await parse(schema, item));
        data = items;
      }
    }
    return data;
  }
}

async function parse(schema: ResponseSchema, data: unknown): Promise<unknown> {
  if (!data) return data;
  const { value, issues } = await schema.validate(data);
  if (issues) throw new SerializationError(`Its schema refuses it: ${issues[0]?.message}`);
  return value;
}

/** The written data, with a `Date` again wherever it has the text of one in its source. */
function withDatesOf(source: unknown, written: unknown): unknown {
  const dates = new Map<unknown, Date>();
  for (const value of valuesIn(source)) {
    if (value instanceof Date && !Number.isNaN(value.getTime())) dates.set(value.toISOString(), value);
  }
  return dates.size ? mapLeaves(written, (leaf) => dates.get(leaf) ?? leaf) : written;
}

function mapLeaves(data: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(data)) return data.map((item) => mapLeaves(item, change));
  if (!isPlain(data)) return change(data);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapLeaves(value, change)]));
}
