// A user's callback is written for a whole instance. On a row, `!user.isPrivate` would be true if that is a getter, or a
// column that was not selected. So the callback gets a proxy, which lends the row what its class has, and notes what the
// callback reads in vain.
import { silence } from '../calls/user-code.js';
import { SCALARS, scalarTypeOf } from '../declarations/scalar-types.js';
import { takesValue, type Member } from '../plans/home.js';
import { coreOf, holdsOf } from '../plans/inspect.js';
import type { Home, Plan } from '../plans/plan.js';
import { coercedFor } from '../scalars/coercion.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { isPlain, type Entries } from '../values/inspect.js';
import { mapItems } from './nested-rows.js';
import { passedThrough } from './rebuilt.js';
import { isRequired, traitsOf, type Traits } from './traits.js';
import type { Watch } from './watch.js';
import { isWhole } from './wholeness.js';

/** A row's value as an instance would hold it, where the field has `coerce`. */
function coercedDeeply(plan: Plan, value: unknown, onFailure: () => void): unknown {
  const core = coreOf(plan);
  if (value === null || value === undefined || !plan.mode.coerces) return value;
  if ((core.kind === 'list' || core.kind === 'dictionary') && typeof value === 'object') {
    return mapItems(value, (item) => coercedDeeply(core.item, item, onFailure));
  }
  const coerced = coercedFor(plan, value);
  const kind = holdsOf(plan) === 'integer' ? 'number' : holdsOf(plan);
  const scalar = SCALARS.find((scalar) => scalar.kind === kind);
  if (scalar && scalar.type !== scalarTypeOf(unwrapScalar(coerced))) onFailure();
  return coerced;
}

export function proxyOf(source: Entries, home: Home, watch: Watch): Entries {
  const handler = new RowHandler(source, home, watch);
  // Any target would do but the source, whose frozen properties a proxy could not replace.
  return new Proxy<object>(handler, handler) as Entries;
}

/** The language and libraries ask any object for some keys, to learn what kind it is. */
export function isColumnName(key: PropertyKey): key is string {
  return typeof key === 'string' && key !== 'then' && key !== 'toJSON';
}

class RowHandler implements ProxyHandler<object> {
  readonly #traits: Traits;
  /** What the callback has assigned, such as a getter's cache. */
  #assigned: Map<PropertyKey, unknown> | undefined;

  constructor(
    private readonly source: Entries,
    private readonly home: Home,
    private readonly watch: Watch,
  ) {
    this.#traits = traitsOf(home);
  }

  get(_: object, key: PropertyKey, proxy: Entries): unknown {
    if (this.#assigned?.has(key)) return this.#assigned.get(key);
    const value = this.#valueOf(key, proxy);
    if (value === undefined) this.#noteGap(key);
    const { watch, source } = this;
    const traits = this.#traits;
    const isCoerced = traits.coerces && isPlain(source) && !traits.members.has(key);
    if (!watch.run || (typeof value !== 'object' && !isCoerced)) return value;
    const plan = traits.planOf(key, watch.run);
    if (!plan) return watch.overUndeclared(value);
    const distrust = (): unknown => (watch.gaps ??= []).push({ key: `a valid ${String(key)}`, source });
    return watch.over(plan, isCoerced ? coercedDeeply(plan, value, distrust) : value);
  }

  #valueOf(key: PropertyKey, proxy: Entries): unknown {
    const { source } = this;
    if (key === 'constructor') return this.getPrototypeOf().constructor;
    const member = this.#traits.members.get(key);
    const isOwn = !!member && source instanceof member.model.class;
    if (isOwn && member.get && !member.set) return this.#probe(key, proxy, (self) => Reflect.get(source, key, self));

    const value = source[key as string];
    if (typeof value === 'function' && !(key in Object.prototype)) {
      if (!isOwn) return value.bind(source);
      return (...args: unknown[]) => this.#probe(key, proxy, (self) => value.apply(self, args));
    }
    if (member && !isOwn) return this.#lend(member, key, value, proxy);
    return value === undefined && !(key in source) ? this.#initialValueOf(key) : value;
  }

  /** Runs an instance's own getter or method on the proxy, to see what it reads. Only the instance has its private state. */
  #probe(key: PropertyKey, proxy: Entries, call: (self: Entries) => unknown): unknown {
    const { source, home, watch } = this;
    if (!watch.watchesInstances) return call(source);
    if (watch.probing) return call(proxy);
    const { loans } = watch;
    watch.probing++;
    try {
      const result = call(proxy);
      if (watch.loans > loans) return result;
      silence(result);
    } catch (error) {
      if (watch.loans > loans) throw error;
      // There is no telling what else it would have read.
      if (!isWhole(home, source, watch.run!, true))
        (watch.gaps ??= []).push({ key: `what ${String(key)} reads`, source });
    } finally {
      watch.probing--;
    }
    return call(source);
  }

  #lend(member: Member, key: PropertyKey, held: unknown, proxy: Entries): unknown {
    const { watch } = this;
    const { get, value } = member as { get?: () => unknown; value?: unknown };
    const isHeld = held !== undefined && get;
    if (isHeld && !(takesValue(member) && this.#traits.fields.has(key))) return held;
    watch.loans++;
    if (isHeld) return passedThrough(this.home, this.source, key as string, watch.run);

    const lent = (method: (...args: unknown[]) => unknown, args: unknown[]): unknown => {
      watch.lending++;
      try {
        return method.apply(proxy, args);
      } finally {
        watch.lending--;
      }
    };
    if (get) return lent(get, []);
    return typeof value === 'function' ? (...args: unknown[]) => lent(value as () => unknown, args) : (held ?? value);
  }

  /** A column that every instance has was not selected, and its initial value would only be a guess. */
  #initialValueOf(key: PropertyKey): unknown {
    const traits = this.#traits;
    if (this.source instanceof traits.class || isRequired(traits.fields.get(key))) return undefined;
    const value = traits.initialValues.get(key);
    if (value === undefined) return undefined;
    // An arrow function is tied to the instance that it was made for.
    if (typeof value === 'function') throw new TypeError(`${String(key)} is no method, so a row cannot have it.`);
    this.#noteGap(key);
    this.watch.loans++;
    return value;
  }

  #noteGap(key: PropertyKey): void {
    if (!isColumnName(key)) return;
    const { source, watch } = this;
    const { members, fields } = this.#traits;
    const isAbsent = !(key in source) && !members.has(key);
    watch.note({ key, source, field: fields.get(key), isAbsent, isInLent: watch.lending > 0 });
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    const { source, watch } = this;
    if (!watch.lending && !watch.probing) return Reflect.set(source, key, value);
    // A cache is read before it is filled, which is no sign of a missing column.
    if (!this.#traits.fields.has(key))
      watch.gaps = watch.gaps?.filter((gap) => gap.key !== key || gap.source !== source);
    (this.#assigned ??= new Map()).set(key, value);
    return true;
  }

  has(_: object, key: PropertyKey): boolean {
    return key in this.source || this.#traits.members.has(key);
  }

  /** Whoever copies the object reads all of it. */
  ownKeys(): (string | symbol)[] {
    for (const { property, isRequired, isAccessor } of this.#traits.columns) {
      if (isRequired && !isAccessor && this.source[property] === undefined) this.#noteGap(property);
    }
    return Reflect.ownKeys(this.source);
  }

  getOwnPropertyDescriptor(_: object, key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(this.source, key);
    return descriptor && { ...descriptor, configurable: true };
  }

  getPrototypeOf(): object {
    const type = this.#traits.class;
    return (this.source instanceof type ? Object.getPrototypeOf(this.source) : type.prototype) as object;
  }
}
