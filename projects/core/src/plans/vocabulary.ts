import type { ModelDeclaration } from '../declarations/declaration.js';
import { hasChecks, type FieldRules } from '../declarations/options.js';
import { HOOK_NAMES, type View } from '../declarations/view.js';
import { isBefore, parseVersion } from '../values/versions.js';

/** A set of words, with one bit for each. */
export type Words = bigint;

/** A format and a view, and which of a registry's words hold for them. */
export interface Audience {
  readonly format: string | null;
  readonly view: View;
  /** The words that hold, among the first `asked`. */
  holding: Words;
  asked: number;
}

type Test = (view: View, format: string | null) => boolean;

/**
 * The formats, groups, versions and settings that a registry's declarations depend on. Each is a word, which holds for
 * an audience or does not. Audiences that agree on the words that a type can reach share its plan, so callers can send
 * a million other versions or groups and add nothing to the cache.
 */
export class Vocabulary {
  readonly #bits = new Map<string, Words>();
  readonly #tests: Test[] = [];
  readonly #wordsByModel = new WeakMap<ModelDeclaration, Words>();
  readonly request: Words = this.#word('request', (view) => !!view.request);
  readonly validate: Words = this.#word('validate', (view) => view.validate);
  readonly incomplete: Words = this.#word('incomplete', (view) => view.incomplete);

  /** The words that hold for an audience. */
  holdingFor(audience: Audience): Words {
    for (; audience.asked < this.#tests.length; audience.asked++) {
      if (this.#tests[audience.asked](audience.view, audience.format)) audience.holding |= 1n << BigInt(audience.asked);
    }
    return audience.holding;
  }

  wordsOfFormats(formats: Iterable<string | null>): Words {
    let words = 0n;
    for (const name of formats) words |= this.#word(`format ${JSON.stringify(name)}`, (_, format) => format === name);
    return words;
  }

  /** The words on which a model's own fields depend, in any format. */
  wordsOfModel(model: ModelDeclaration): Words {
    let words = this.#wordsByModel.get(model);
    if (words !== undefined) return words;
    words = this.#word('unknown keys', (view) => view.refusesUnknown);
    words |= this.wordsOfFormats(Object.keys(model.formats ?? {}));
    for (const field of model.fields.values()) {
      words |= this.#wordsOfRules(field);
      if (!field.formats) continue;
      words |= this.wordsOfFormats(Object.keys(field.formats));
      for (const rules of Object.values(field.formats)) words |= this.#wordsOfRules(rules);
    }
    this.#wordsByModel.set(model, words);
    return words;
  }

  #wordsOfRules(rules: FieldRules): Words {
    let words = 0n;
    for (const group of rules.groups ?? []) {
      words |= this.#word('all groups', ({ groups }) => groups === true);
      words |= this.#word(`group ${group}`, ({ groups }) => groups !== true && groups.includes(group));
    }
    for (const boundary of [parseVersion(rules.since), parseVersion(rules.until)]) {
      if (!boundary) continue;
      words |= this.#word('no version', ({ version }) => version === undefined);
      words |= this.#word('malformed version', ({ version }) => version === null);
      words |= this.#word(`before ${boundary.join()}`, ({ version }) => !!version && isBefore(version, boundary));
    }
    if (rules.only) words |= this.request;
    if (rules.groups) words |= this.#word('assumed grants', (view) => view.assumesGrants);
    if (rules.groups || rules.when || rules.default !== undefined)
      words |= this.#word('client', (view) => view.isClient);
    if (hasChecks(rules)) words |= this.validate;
    for (const hook of HOOK_NAMES) {
      if (rules[hook]) words |= this.#word(`skip ${hook}`, (view) => view.skipHooks.includes(hook));
    }
    return words;
  }

  #word(name: string, test: Test): Words {
    let bit = this.#bits.get(name);
    if (bit === undefined) {
      bit = 1n << BigInt(this.#tests.length);
      this.#bits.set(name, bit);
      this.#tests.push(test);
    }
    return bit;
  }
}
