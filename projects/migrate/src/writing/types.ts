import { refuse } from '../../../core/src/errors/refuse.js';
import { mapOf, setOf, taggedUnion, unionOf, type Class, type Type } from '../../../core/src/index.js';
import { behaving, convertItems, declarationOf, descriptor } from '../../../core/src/internal.js';
import { isObject, tagOf } from '../../../core/src/values/inspect.js';
import { documented } from '../metadata/documented.js';
import { choosesByData, propertiesOf, targetOf, type Property } from '../metadata/property.js';
import {
  documentedTypeOf,
  impliedBy,
  isScalarClass,
  isUserClass,
  itemConstraintsOf,
  keywordsOf,
  membersOf,
  pluralityOf,
  type Derive,
} from '../metadata/shape.js';

/** The type that writes a property. Where the decorators do not tell, it is `Object`, which goes by the value. */
export function writtenTypeOf(property: Property, derive: Derive): Type {
  const model = modelIn(property, derive);
  if (property.transforms.writing.length) return model ? transformed(model) : anything(property);
  const { designType } = property;
  if (designType === Set) return model ? setOf(model) : Object;
  if (designType === Map) return model ? mapOf(String, model) : Object;

  const item = model ?? scalarIn(property);
  const plurality = pluralityOf(property);
  if (plurality === 'list') return [item ?? Object];
  if (plurality === 'one') return item ?? anything(property);
  return item ? unionOf(item, [item]) : Object;
}

function anything(property: Property): Type {
  return documented(Object, keywordsOf(property, []));
}

/** A transform may give anything, but a row that it hands on must still be filtered. */
function transformed(model: Type): Type {
  return descriptor((planner) => {
    const { mode } = planner;
    const [row, any] = [planner.plan(model), planner.plan(Object)];
    return behaving(
      { kind: 'dynamic', name: 'Object', mode },
      {
        converter: (engine) =>
          function write(value, run, depth): unknown {
            if (Array.isArray(value)) return convertItems(value, write, run, depth);
            return engine.converterOf(isRow(value) ? row : any)(value, run, depth);
          },
      },
    );
  });
}

function isRow(value: unknown): boolean {
  return isObject(value) && tagOf(value) === 'Object';
}

function modelIn(property: Property, derive: Derive): Type | undefined {
  const typeOf = (nested: Class): Type => (declarationOf(nested) ? nested : derive(nested));
  const discriminator = property.type?.options?.discriminator;
  const members = membersOf(property, typeOf);
  if (choosesByData(property) || (discriminator && !members)) {
    refuse(
      property.where,
      'has a @Type that names no class to write it by. Name one, or give it a discriminator whose names are text.',
    );
  }
  if (discriminator) return taggedUnion(discriminator.property, members!);

  // An undecorated class, such as `ObjectId`, is left to its `toJSON` or to a serializer.
  const target = targetOf(property);
  if (isUserClass(target)) return isDecorated(target) ? typeOf(target) : target;
  const named = [documentedTypeOf(property), property.designType].filter(isUserClass).find(isDecorated);
  return named && typeOf(named);
}

function isDecorated(target: Class): boolean {
  return !!declarationOf(target) || propertiesOf(target).length > 0;
}

function scalarIn(property: Property): Type | undefined {
  const { designType, validation } = property;
  const [target, stated] = [targetOf(property), documentedTypeOf(property)];
  const implied = validation?.conditions.length ? undefined : impliedBy(itemConstraintsOf(property));
  // A `Date` that is validated as text is text when it was read, and a date when it comes from a database.
  if (designType === Date && implied === String) return undefined;
  const type = [implied, target, designType === Date ? Date : stated, designType].find(
    (each) => isScalarClass(each) || each === Date || (isObject(each) && '~wireform' in each),
  );
  const { format } = keywordsOf(property, itemConstraintsOf(property));
  return type ? documented(type as Type, format ? { format } : {}) : undefined;
}
