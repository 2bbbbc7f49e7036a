import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { cannotCarry, type Path } from '../shape/refusal.js';
import { ANY, fieldsOf, itemOf, type Shape } from '../shape/shape.js';
import { isListAsText, toNullableText, toText } from '../text/value-text.js';
import { mayBeEmptyWrapper } from './lists.js';
import { hasElementForm, hasRepeatedForm, isOpen } from './open-content.js';
import type { XmlOptions } from './options.js';
import { ATTRIBUTE, EMPTY, escapeXml, isName, prefixOf, TEXT, XSI } from './syntax.js';

type Content = [attributes: string, body: string];

/** Writes one document. */
export class DocumentWriter {
  #usesXsi = false;

  constructor(private readonly options: XmlOptions) {}

  write(data: unknown, shape: Shape): string {
    const name = this.#checked(this.options.root ?? modelName(shape) ?? 'root', []);
    const [attributes, body] = this.#content(data, shape, []);
    const namespaces = Object.entries({ ...this.options.namespaces, ...(this.#usesXsi && { xsi: XSI }) });
    const declared = namespaces.map(([prefix, uri]) => attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri, []));
    return `<?xml version="1.0" encoding="UTF-8"?>\n${element(name, [declared.join('') + attributes, body])}\n`;
  }

  #content(value: unknown, shape: Shape, path: Path): Content {
    if (value === null) return [attribute(this.#checked('xsi:nil', path), 'true', path), ''];
    if (shape.kind === 'list' && Array.isArray(value)) {
      const name = this.#checked(this.options.item ?? modelName(itemOf(shape, 0)) ?? 'item', path);
      return ['', this.#items(name, value, shape, path)];
    }
    if (hasElementForm(value, shape, this.options.namespaces)) return this.#object(value, shape, path);
    if (isObject(value) && fieldsOf(shape, () => undefined).has(TEXT))
      throw cannotCarry(path, 'A key of this object cannot be written as XML beside its text. Rename or remove it.');
    // An element can hold blank text as it is, which a cell or an attribute cannot.
    if (typeof value === 'string' && !value.trim() && isOpen(shape)) return ['', escapeXml(value, path)];
    return ['', escapeXml(toText(value, shape, path), path)];
  }

  #object(value: Entries, shape: Shape, outer: Path): Content {
    const fields = fieldsOf(shape, (tag) => value[tag]);
    let [attributes, body] = ['', ''];
    for (const [key, item] of Object.entries(value)) {
      const field = fields.get(key) ?? shape.rest ?? ANY;
      const path = [...outer, key];
      if (key === TEXT) {
        const text = toNullableText(item, field, path);
        if (!text && field.optional) throw cannotCarry(path, 'Empty text would read back as missing. Leave it out.');
        body += escapeXml(text, path);
      } else if (key.startsWith(ATTRIBUTE)) {
        attributes += attribute(this.#checked(key.slice(1), path), toNullableText(item, field, path), path);
      } else body += this.#field(this.#checked(key, path), item, field, fields.has(key), path);
    }
    return [attributes, body];
  }

  #field(name: string, value: unknown, shape: Shape, isDeclared: boolean, path: Path): string {
    if (isOpen(shape) && hasRepeatedForm(value, this.options.namespaces)) return this.#items(name, value, ANY, path);
    if (shape.kind !== 'list' || (value === null && shape.nullable))
      return element(name, this.#content(value, shape, path));
    if (isListAsText(value, shape)) return element(name, ['', escapeXml(toText(value, shape, path), path)]);
    if (!Array.isArray(value)) throw cannotCarry(path, 'This value is declared as a list but was not written as one.');
    if (!value.length) return shape.optional || !isDeclared ? element(name, [attribute(EMPTY, 'true', path), '']) : '';
    if (value.length === 1 && value[0] === null && shape.nullable) {
      throw cannotCarry(
        path,
        'A list of one null would read back as null. Declare only the list or its items nullable.',
      );
    }
    const items = this.#items(name, value, shape, path);
    const looksEmpty = items === element(name, ['', '']) && mayBeEmptyWrapper(shape);
    return looksEmpty ? element(name, [attribute(EMPTY, 'false', path), '']) : items;
  }

  #items(name: string, items: readonly unknown[], list: Shape, path: Path): string {
    return items
      .map((item, index) => element(name, this.#content(item, itemOf(list, index), [...path, index])))
      .join('');
  }

  #checked(name: string, path: Path): string {
    if (!isName(name) || name === 'xmlns')
      throw cannotCarry(path, 'This key is not an XML name. Give the field a name that is.');
    const prefix = prefixOf(name);
    if (prefix === 'xsi') this.#usesXsi = true;
    else if (prefix && prefix !== 'xml' && !own(this.options.namespaces, prefix)) {
      throw cannotCarry(path, `The prefix ${prefix} is not declared. Add it to the namespaces option.`);
    }
    return name;
  }
}

function modelName({ plan }: Shape): string | undefined {
  return plan?.kind === 'model' && isName(plan.name) ? plan.name : undefined;
}

function attribute(name: string, text: string, path: Path): string {
  return ` ${name}="${escapeXml(text, path, true)}"`;
}

function element(name: string, [attributes, body]: Content): string {
  return body ? `<${name}${attributes}>${body}</${name}>` : `<${name}${attributes}/>`;
}
