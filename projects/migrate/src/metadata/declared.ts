// What wireform's own decorators say of a class that has the old libraries' too, as one does that is half moved.
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class, Type } from '../../../core/src/index.js';
import {
  coreOf,
  declarationOf,
  descriptor,
  holdsRows,
  type DetachedField,
  type Plan,
} from '../../../core/src/internal.js';
import type { Property } from './property.js';

type Place = Pick<Property, 'owner' | 'name'>;
type Option = keyof DetachedField;

/** The options that keep a viewer from setting a field, and those that keep one from seeing it. */
export const READING_GUARDS: readonly Option[] = ['exclude', 'groups', 'since', 'until', 'only'];
export const WRITING_GUARDS: readonly Option[] = [...READING_GUARDS, 'when'];

/** The hooks that may mask a value. */
export const MASKS: readonly Option[] = ['beforeSerialize', 'afterSerialize'];

export function declaredFieldOf({ owner, name }: Place): DetachedField | undefined {
  return declarationOf(owner)?.fields.get(name);
}

/** These options of a property's `@Field`, also as each format changes them. */
export function declaredOptionsOf(place: Place, options: readonly Option[]): DetachedField {
  const pick = (field: DetachedField): DetachedField =>
    Object.fromEntries(
      options.filter((option) => option in field).map((option) => [option, Reflect.get(field, option)]),
    );
  const field = declaredFieldOf(place) ?? {};
  const formats = Object.entries(field.formats ?? {}).map(([format, rules]) => [format, pick(rules)] as const);
  return { ...pick(field), ...(formats.length > 0 && { formats: Object.fromEntries(formats) }) };
}

/** The first of these options that a property's `@Field` sets, in any format. */
export function findDeclared(place: Place, options: readonly Option[]): Option | undefined {
  const field = declaredFieldOf(place) ?? {};
  const layers: DetachedField[] = [field, ...Object.values(field.formats ?? {})];
  return options.find((option) => layers.some((layer) => !!Reflect.get(layer, option)));
}

/** Whether a subclass has a `@Field` of its own for its parent's property, with one of these options. */
export function findRedeclared(heir: Place, parent: Place, options: readonly Option[]): Option | undefined {
  return declaredFieldOf(heir) === declaredFieldOf(parent) ? undefined : findDeclared(heir, options);
}

export function refuseDeclared({ owner, name }: Place, option: string): never {
  return refuse(
    `${owner.name}.${name}`,
    `has ${option} in its @Field, which modelOf cannot follow here. Finish declaring the class, and name it in place of modelOf.`,
  );
}

/** Refuses a model that class-transformer is about to build, which would set the fields that are guarded too. */
export function refuseGuardedModel(owner: Class): void {
  for (const name of declarationOf(owner)?.fields.keys() ?? []) {
    const option = findDeclared({ owner, name }, READING_GUARDS);
    if (option) refuseDeclared({ owner, name }, option);
  }
}

/** A property's derived type, unless that lets any object pass where its `@Field` names a type that would filter it. */
export function noLooserThanDeclared(place: Place, derived: Type | undefined): Type | undefined {
  const declared = declaredFieldOf(place)?.type;
  if (declared === undefined) return derived;
  return descriptor((planner) => {
    const [plan, own] = [planner.plan(derived), planner.plan(declared)];
    if (holdsRows(own) && !isOpen(own) && isOpen(plan)) refuseDeclared(place, 'a type that filters its value');
    return plan;
  });
}

function isOpen(outer: Plan): boolean {
  const plan = coreOf(outer);
  return plan.kind === 'list' || plan.kind === 'dictionary' ? isOpen(plan.item) : plan.kind === 'dynamic';
}
