// class-transformer goes by an instance's own class, so what a subclass hides must stay hidden where its parent is
// named. A subclass may be declared at any time, and is therefore looked at when its first instance is met.
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class } from '../../../core/src/index.js';
import { classOf, isCollection } from '../../../core/src/values/inspect.js';
import { findRedeclared, MASKS, refuseDeclared, WRITING_GUARDS } from '../metadata/declared.js';
import { choosesByData, classesIn, propertyOf, type Property } from '../metadata/property.js';
import { documentedTypeOf, isUserClass } from '../metadata/shape.js';
import { transformerStorage } from '../metadata/storage.js';
import { asInstanceOf, isRow } from './rows.js';
import { isHidden } from './visibility.js';

/** Gives what `make` makes of a property as an instance's own class has it. A row counts as an instance of the parent. */
export function byOwnClass<T>(property: Property, make: (own: Property) => T): (instance: object) => T {
  const { owner, name } = property;
  const usual = make(property);
  const ofHeirs = new WeakMap<Class, T>();
  return (instance) => {
    const heir = instance instanceof owner ? classOf(instance) : owner;
    if (heir === owner) return usual;
    if (!ofHeirs.has(heir)) ofHeirs.set(heir, make(propertyOf(heir, name)));
    return ofHeirs.get(heir)!;
  };
}

/** Whether a subclass that is declared by now hides a property from some viewer, which makes it optional in a schema. */
export function isLimitedByHeirs({ owner, name, expose }: Property): boolean {
  const storage = transformerStorage();
  // The storage has no method that lists the classes.
  const maps = [storage['_excludeMetadatas'], storage['_exposeMetadatas']] as Map<Class, unknown>[];
  const heirs = maps.flatMap((map) => [...map.keys()]).filter((each) => each.prototype instanceof owner);
  return heirs.some((heir) => {
    const options = storage.findExposeMetadata(heir, name)?.options;
    return (
      isHidden(heir, name) || (options !== expose && !!(options?.groups?.length || options?.since || options?.until))
    );
  });
}

/** Refuses what a subclass's own `@Field` asks of a property, since that is written by the parent's declaration. */
export function examineHeir(own: Property, parent: Property): void {
  const option = findRedeclared(own, parent, [...WRITING_GUARDS, ...MASKS]);
  if (option) refuseDeclared(own, option);
}

/** Where a subclass gives a property another `@Type`: turns the rows in its value into instances of that class. */
export function retypingOf(own: Property, parent: Property): ((value: unknown) => unknown) | undefined {
  const classes = own.type === parent.type ? [] : classesIn(own).filter(isUserClass);
  const isChosen = own.type !== parent.type && choosesByData(own);
  if (!classes.length && !isChosen) return undefined;
  const named = [...classesIn(parent), documentedTypeOf(parent), parent.designType].find(isUserClass);
  const fits = !isChosen && classes.every((each) => !named || each === named || each.prototype instanceof named);

  return function retype(value): unknown {
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, retype(item)]));
    if (isCollection(value)) return value instanceof Set ? new Set([...value].map(retype)) : [...value].map(retype);
    if (!isRow(value)) return value;
    if (!fits)
      refuse(own.where, `has a @Type that does not extend that of ${parent.where}. Name ${own.owner.name} in modelOf.`);
    return classes.some((each) => value instanceof each) ? value : asInstanceOf(classes[0], value);
  };
}
