import type { AsyncOptions } from '../../../core/src/async/index.js';
import type { Mapper } from '../../../core/src/index.js';
import {
  boundOf,
  callHook,
  execute,
  FieldWalk,
  loadingLater,
  partsOfField,
  planForHeir,
  Run,
  type FieldPlan,
  type ModelPlan,
  type Plan,
} from '../../../core/src/internal.js';
import { isPromise, type Entries } from '../../../core/src/values/inspect.js';
import { define, replaceNested } from './nested.js';

/** Cuts a value down by its plan, or without one by the models that it holds. */
type Filter = (value: unknown, plan?: Plan) => unknown;

/** A promise that a hook has returned. Any other wire refuses one, but GraphQL waits for it. */
class Pending {
  constructor(readonly promise: unknown) {}
}

/** Takes a model's fields along the steps of writing, but leaves their names and their values' spelling to GraphQL. */
export class FieldValues {
  readonly #walks = new Map<FieldPlan, FieldWalk>();
  #run: Run | undefined;

  constructor(
    /** Any mapper of the registry, format and view. */
    private readonly mapper: Mapper<unknown>,
    private readonly filter: Filter,
    private readonly loading?: () => AsyncOptions,
  ) {}

  write(plan: ModelPlan, source: Entries, target: Entries): void {
    const run = this.#run;
    if (!run) return void this.#start(() => this.write(plan, source, target));
    for (const field of (planForHeir(plan, source, run) ?? plan).fields) {
      if (!this.#walks.has(field)) this.#walks.set(field, this.#walkOf(field, run));
      this.#walks.get(field)!.start(source, target, run, 0);
    }
  }

  #start(write: () => unknown): unknown {
    const run = (this.#run = new Run(boundOf(this.mapper).setup));
    try {
      return execute(write, undefined, run);
    } catch (error) {
      // What a callback has thrown, such as a `ForbiddenException`, is the resolver's error.
      throw run.cause ?? error;
    } finally {
      this.#run = undefined;
    }
  }

  #walkOf(given: FieldPlan, { setup: { plans } }: Run): FieldWalk {
    const field = withPendingHooks(given);
    const { plan, property, steps } = field;
    const load = this.loading && steps.includes('load') && loadingLater(field, plans.engine, this.loading());
    const walk: FieldWalk = new FieldWalk(field, plans.engine, {
      ...(load && {
        load: (_, source, target, run, depth) => {
          const { passed, fetch } = load(source, run, depth);
          if (!fetch) return passed;
          // The step after `load` would take the value from the source.
          const goOn = (value: unknown): unknown =>
            this.#start(() => walk.resume(steps.indexOf('load') + 2, value, source, target, this.#run!, depth, 0));
          return void define(
            target,
            property,
            onDemand(() => fetch().then(goOn)),
          );
        },
      }),
      // A field resolver may yet supply it.
      require: () => undefined,
      omitNull: (value) => value,
      convert: (value, _source, _target, run, depth) => {
        if (!steps.includes('afterSerialize')) return this.filter(settled(value), plan);
        // That hook is written for the wire's value, and may be what masks it.
        return value === null ? value : plans.engine.converterOf(plan)(settled(value), run, depth);
      },
      afterSerialize: (value, source, target, run, depth, since) => {
        if (!run.isSoundSince(since)) return undefined;
        const parts = partsOfField(field, source, run);
        const result = settled(callHook(field, 'afterSerialize', value, source, target, run, depth, parts));
        const isRow = (part: object): boolean => !!parts?.planOf(part);
        return this.filter(replaceNested(result, isRow, (row) => this.filter(row, parts!.planOf(row))));
      },
      place: (value, _source, target) => (define(target, property, value), value),
    });
    return walk;
  }
}

/** GraphQL waits only for the fields that a query names, so no other is loaded. */
function onDemand(load: () => Promise<unknown>): PromiseLike<unknown> {
  let loading: Promise<unknown> | undefined;
  return { then: (resolve, reject) => (loading ??= load()).then(resolve, reject) };
}

function withPendingHooks(field: FieldPlan): FieldPlan {
  const declaration = { ...field.declaration };
  for (const name of ['beforeSerialize', 'afterSerialize'] as const) {
    const hook = field.declaration[name];
    declaration[name] &&= (value, context) => {
      const result = hook!(value, context);
      return isPromise(result) ? new Pending(result) : result;
    };
  }
  return { ...field, declaration };
}

function settled(value: unknown): unknown {
  return value instanceof Pending ? value.promise : value;
}
