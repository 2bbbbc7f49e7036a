import { coreOf, type ModelPlan, type Plan } from '../../../../core/src/internal.js';
import { isObject } from '../../../../core/src/values/inspect.js';
import { own } from '../../../../core/src/values/keys.js';
import type { Fields, Shape } from '../../shape/shape.js';
import type { Mark, Names } from '../names.js';
import { localName, TEXT } from '../syntax.js';
import type { Named } from './layout.js';

type Keeping = NonNullable<ModelPlan['keeping']>;

const NO_FIELDS: Fields = /* @__PURE__ */ new Map();

/** The names that a model or a wrapper speaks for, in the view or not. What goes by one is never merely unknown. */
export class Claims {
  constructor(
    /** The fields in the view. */
    readonly fields: Fields,
    private readonly keeping: Keeping,
    private readonly names: Names,
  ) {}

  get hasText(): boolean {
    return this.keeping.declared.has(TEXT);
  }

  /** Whether a field is in the view for every value. */
  shows(key: string): boolean {
    return this.fields.has(key) && !this.keeping.hides(key);
  }

  /** The key of the wrapper that an element is, if it is one. */
  wrapperKeyOf(name: string): string | undefined {
    const key = this.names.keyOf(this.keeping.declared, name);
    return key !== undefined && this.keeping.declared.get(key) ? key : undefined;
  }

  inside(key: string): Claims | undefined {
    const declared = this.keeping.declared.get(key);
    const fields = this.fields.get(key)?.fields?.() ?? NO_FIELDS;
    return declared ? new Claims(fields, { declared, hides: () => false }, this.names) : undefined;
  }

  /** Whether a name could fill a field, unless that is one in the view which something else has `filled`. */
  covers({ name: written, uri }: Named, mark: Mark, filled: ReadonlySet<string>): boolean {
    const { keeping, names } = this;
    const name = names.respelled(written, uri, mark);
    const keys = [...names.keysOf(keeping.declared, name, mark)];
    // An attribute also fills a field that has no element.
    if (mark && keeping.declared.get(name) === null) keys.push(name);
    if (keys.some((key) => !this.fields.has(key) || !filled.has(key))) return true;
    const spellings = names.matchesUris ? [name] : [name, localName(name)];
    return spellings.some((spelling) => keeping.hides(mark + spelling)) || (!!mark && keeping.hides(name));
  }
}

/** What the model of an object's data keeps or restores by, if it does. A model that refuses unknown keys keeps none. */
export function keepingIn({ plan }: Shape, data: unknown): Keeping | undefined {
  let member = plan;
  while (member?.kind === 'tagged') {
    const tag = member.path.reduce((value, key) => (isObject(value) ? own(value, key) : undefined), data);
    const next: Plan | undefined = member.members.get(String(tag)) ?? member.fallback;
    member = next && coreOf(next);
  }
  return member?.kind === 'model' && !member.steps.includes('refuseUnknown') ? member.keeping : undefined;
}
