import type { FieldDeclaration } from '../models/declaration.js';
import { isBefore, type Version } from './versions.js';
import type { View } from './view.js';

/**
 * The formats, groups and versions that a registry's declarations mention. Two views that agree on these words get the
 * same plans, so callers can send a million other versions or groups and add nothing to the cache.
 */
export class Vocabulary {
  readonly #formats = new Set<string | null>();
  readonly #groups = new Set<string>();
  readonly #versions = new Map<string, Version>();

  /** Keys that were made at a smaller size are out of date. */
  get size(): number {
    return this.#formats.size + this.#groups.size + this.#versions.size;
  }

  learnFormats(formats: Iterable<string | null>): void {
    for (const format of formats) this.#formats.add(format);
  }

  learnField({ groups = [], since, until }: FieldDeclaration): void {
    for (const group of groups) this.#groups.add(group);
    for (const version of [since, until]) if (version) this.#versions.set(version.join(), version);
  }

  keyOf(format: string | null, { groups, version, request, validate, strict, skipHooks }: View): string {
    let key = `${request ? 1 : 0}${+validate}${+strict}${skipHooks.join()}|`;
    if (groups === true) key += '*';
    else for (const group of this.#groups) key += +groups.includes(group);
    if (version) for (const boundary of this.#versions.values()) key += isBefore(version, boundary) ? '<' : '>';
    else key += version;
    return format !== null && !this.#formats.has(format) ? key : `${key}|${JSON.stringify(format)}`;
  }
}
