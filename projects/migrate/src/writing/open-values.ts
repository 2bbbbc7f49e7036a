// The types for a value that may be anything, such as a transform gives. The objects in it must still be filtered.
import type { JsonSchema, Type } from '../../../core/src/index.js';
import { behaving, descriptor, walk, type Convert } from '../../../core/src/internal.js';
import { isCollection, isPlain } from '../../../core/src/values/inspect.js';
import { targetOf, type Property } from '../metadata/property.js';
import { stockOf } from '../metadata/shape.js';
import { hasHiddenPrefix, hidesPlainKeys, optionsAmong, optionsIn } from './options.js';
import { isRow } from './rows.js';

/** Any value, whose rows are written by a model, in whatever collections they lie. */
export function rowsBy(model: Type): Type {
  return descriptor((planner) => {
    const { mode } = planner;
    const [row, any] = [planner.plan(model), planner.plan(Object)];
    return behaving(
      { kind: 'dynamic', name: 'Object', mode },
      {
        converter: (engine) =>
          function write(value, run, depth): unknown {
            if (isCollection(value)) return walk(value, write, run, depth);
            return engine.converterOf(isRow(value) ? row : any)(value, run, depth);
          },
      },
    );
  });
}

/**
 * Any value of a property that names no class, less the keys that class-transformer's options hide in a plain object.
 * Such an object may well be a row, so under `strict` the property must say that it is meant to go out whole.
 */
export function anyValueOf(property: Property, keywords: JsonSchema = {}): Type {
  const advice = `${property.where} holds an object, but names no class to filter it by. Add @Type(() => TheClass), or @Type(() => Object) to send it whole.`;
  return descriptor((planner) => {
    const { mode, site } = planner;
    const any = planner.plan(Object);
    const general = optionsAmong(site.settings.entries);
    const refusesRows = site.settings.strict && !isMeantToBeOpen(property);
    return behaving(
      { kind: 'dynamic', name: 'Object', mode, ...(Object.keys(keywords).length > 0 && { keywords }) },
      {
        converter(engine) {
          const writeAny = engine.converterOf(any);
          const write: Convert = (value, run, depth) => {
            if (!isPlain(value) && !isCollection(value)) return writeAny(value, run, depth);
            const all = [general, optionsIn(run.setup.context, general)].filter(hidesPlainKeys);
            if (!refusesRows && !all.length) return writeAny(value, run, depth);
            if (!isPlain(value)) return walk(value, write, run, depth);
            if (refusesRows) return run.report('unsupported', advice);
            const shows = (key: string): boolean =>
              all.every((options) => options.strategy !== 'excludeAll' && !hasHiddenPrefix(options, key));
            return walk(Object.fromEntries(Object.entries(value).filter(([key]) => shows(key))), write, run, depth);
          };
          return write;
        },
      },
    );
  });
}

function isMeantToBeOpen(property: Property): boolean {
  const { transforms, api } = property;
  if (transforms.writing.length || targetOf(property) === Object || (api?.items ?? api)?.type === 'object') return true;
  return stockOf(property).some(({ name }) => name === 'isObject' || name === 'isNotEmptyObject');
}
