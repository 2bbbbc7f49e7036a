import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { cannotCarry, type Path } from '../shape/refusal.js';
import { ANY, fieldsOf, itemOf, type Shape } from '../shape/shape.js';
import { isListAsText, toNullableText, toText } from '../text/value-text.js';
import { mayBeEmptyWrapper } from './lists.js';
import type { Names } from './names.js';
import { hasElementForm, hasRepeatedForm, isOpen } from './open-content.js';
import type { XmlOptions } from './options.js';
import { ATTRIBUTE, EMPTY, isName, NIL, TEXT } from './syntax.js';

/** An element, an attribute or a text that is to be written. Its key is not checked yet, nor its text escaped. */
export interface Draft {
  /** A wire key: `name`, `@name` or `#text`. */
  readonly key: string;
  /** An element may have parts in place of its text. */
  readonly content: string | readonly Draft[];
  readonly value: unknown;
  readonly shape: Shape;
  readonly path: Path;
}

/** Decides which elements, attributes and texts stand for a value. */
export class Drafter {
  constructor(
    private readonly options: XmlOptions,
    private readonly names: Names,
  ) {}

  element(key: string, value: unknown, shape: Shape, path: Path): Draft {
    return { key, content: this.#content(value, shape, path), value, shape, path };
  }

  #content(value: unknown, shape: Shape, path: Path): Draft['content'] {
    if (value === null) return [flag(NIL, true, path)];
    if (shape.kind === 'list' && Array.isArray(value))
      return this.#items(this.options.item ?? modelName(itemOf(shape, 0)) ?? 'item', value, shape, path);
    if (typeof value === 'object' && hasElementForm(value, shape, this.names)) return this.#object(value, shape, path);
    if (isObject(value) && fieldsOf(shape, () => undefined).has(TEXT))
      throw cannotCarry(path, 'A key of this object cannot be written as XML beside its text. Rename or remove it.');
    // An element can hold blank text as it is, which a cell or an attribute cannot.
    if (typeof value === 'string' && isOpen(shape) && !value.trim()) return value;
    return toText(value, shape, path);
  }

  #object(object: Entries, shape: Shape, outer: Path): Draft[] {
    const fields = fieldsOf(shape, (tag) => object[tag]);
    const parts: Draft[] = [];
    for (const key of Object.keys(object)) {
      const value = object[key];
      const field = fields.get(key) ?? shape.rest ?? ANY;
      const path = [...outer, key];
      if (key === TEXT || key[0] === ATTRIBUTE) {
        const content = toNullableText(value, field, path);
        if (key === TEXT && !content && field.optional)
          throw cannotCarry(path, 'Empty text would read back as missing. Leave it out.');
        parts.push({ key, content, value, shape: field, path });
      } else if (isOpen(field) && hasRepeatedForm(value, this.names)) {
        for (const item of this.#items(key, value, ANY, path)) parts.push(item);
      } else if (field.kind !== 'list' || (value === null && field.nullable)) {
        parts.push(this.element(key, value, field, path));
      } else for (const item of this.#list(key, value, field, fields.has(key), path)) parts.push(item);
    }
    return parts;
  }

  #list(key: string, value: unknown, shape: Shape, isDeclared: boolean, path: Path): Draft[] {
    if (isListAsText(value, shape)) return [{ key, content: toText(value, shape, path), value, shape, path }];
    if (!Array.isArray(value)) throw cannotCarry(path, 'This value is declared as a list but was not written as one.');
    if (value.length === 1 && value[0] === null && shape.nullable) {
      const message = 'A list of one null would read back as null. Declare only the list or its items nullable.';
      throw cannotCarry(path, message);
    }
    const items = this.#items(key, value, shape, path);
    if (this.options.markers === false || items.length > 1) return items;
    const needsMarker = items.length ? isBare(items[0]) && mayBeEmptyWrapper(shape) : shape.optional || !isDeclared;
    return needsMarker ? [{ key, content: [flag(EMPTY, !items.length, path)], value, shape, path }] : items;
  }

  #items(key: string, items: readonly unknown[], list: Shape, path: Path): Draft[] {
    return items.map((item, index) => this.element(key, item, itemOf(list, index), [...path, index]));
  }
}

export function modelName({ plan }: Shape): string | undefined {
  return plan?.kind === 'model' && isName(plan.name) ? plan.name : undefined;
}

function flag(name: string, value: boolean, path: Path): Draft {
  return { key: ATTRIBUTE + name, content: String(value), value, shape: ANY, path };
}

function isBare({ content }: Draft): boolean {
  return typeof content === 'string' ? !content : content.every((part) => part.key === TEXT && !part.content);
}
