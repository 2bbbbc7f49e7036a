import { behaving } from '../calls/behaviour.js';
import { fieldsIn, type FieldDeclaration } from '../declarations/declaration.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { refuseUnknownOptions } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import { flattenedFieldAt } from '../plans/declared-keys.js';
import { builtInOf, coreOf, variantsOf } from '../plans/inspect.js';
import type { Literal, ModelPlan, Plan } from '../plans/plan.js';
import type { TypePlanner } from '../plans/type-planner.js';
import { declaredFields, pathOf } from '../plans/wire-keys.js';
import { booleanFrom, numberFrom } from '../values/text.js';
import { behaviourOfUnion, tagsByPrototypeOf, type Union } from './tagged-members.js';

/** The options of `taggedUnion`. */
export interface TaggedUnionOptions<Fallback extends Type = Type> {
  /** The model that an unknown tag reads as, for clients of a newer server. A request is still refused. */
  fallback?: Fallback;
}

/**
 * One of several models, told apart by a tag. The tag's key follows the members' naming, and they need not declare it.
 * An array is an exact wire path. A tag is text, or a number or a boolean where its member declares it so.
 *
 * @example
 * ```ts
 * const Pet = taggedUnion('kind', { cat: Cat, dog: Dog });
 * ```
 */
export function taggedUnion<const Members extends Record<string, Type>, const Fallback extends Type = never>(
  tag: string | readonly string[],
  types: Members,
  options: TaggedUnionOptions<Fallback> = {},
): TypeDescriptor<Infer<Members[keyof Members]> | ([Fallback] extends [never] ? never : Infer<Fallback>)> {
  return descriptor((planner, self) => {
    const { mode } = planner;
    refuseUnknownOptions(planner.site.where, options, ['fallback']);
    const members = new Map(Object.entries(types).map(([text, type]) => [text, planner.planItem(type)]));
    if (!members.size) planner.refuse('has a tagged union without members.');
    if (typeof tag !== 'string' && !tag?.length) planner.refuse('has a tagged union without a tag.');
    const other = options.fallback === undefined ? undefined : planner.planItem(options.fallback);
    if (other && builtInOf(other).kind !== 'model') planner.refuse('has a tagged union whose fallback is not a model.');

    const places = new Map([...members].map(([text, member]) => [text, placesOf(planner, tag, text, member)]));
    const all = [...places.values()].flat().concat(other ? placesOf(planner, tag, '', other) : []);
    const [{ path }] = all;
    if (all.some((place) => JSON.stringify(place.path) !== JSON.stringify(path))) {
      planner.refuse(
        `has a tagged union whose members spell '${String(tag)}' differently. Give them one naming, or one name for it.`,
      );
    }

    for (const member of other ? [...members.values(), other] : members.values()) {
      refuseFlattenedTag(planner, member, path);
    }

    const fields = new Map([...places].map(([text, list]) => [text, list.find((place) => place.field)?.field]));
    const fallback = other && (mode.writes || !planner.asks('request')) ? other : undefined;
    const union: Union = {
      kind: 'tagged',
      name: 'Union',
      mode,
      path,
      key: path[0],
      property: all.find((place) => place.field)?.field!.property ?? (typeof tag === 'string' ? tag : tag.at(-1)!),
      members,
      tags: new Map([...fields].map(([text, field]) => [text, literalOf(planner, text, field)])),
      fallback,
      other,
      tagsByPrototype: tagsByPrototypeOf(members),
      respellings: respellingsOf(planner, fields),
    };
    return planner.offer(self, behaving(union, behaviourOfUnion(union)));
  });
}

/** The tag would overwrite such a field when it is written, and set it when it is read. */
function refuseFlattenedTag(planner: TypePlanner, member: Plan, path: readonly string[]): void {
  const model = builtInOf(member);
  if (model.kind === 'tagged') for (const inner of variantsOf(model)) refuseFlattenedTag(planner, inner, path);
  if (model.kind !== 'model') return;
  const inner = planner.with({ typeArguments: model.home.typeArguments });
  const field = flattenedFieldAt(inner, model.declaration, path);
  if (field) planner.refuse(`has a tagged union whose tag '${path[0]}' is also the key of ${field}. Rename one.`);
}

/** Where one model has the tag, and the field that declares it, if any does. */
interface TagPlace {
  readonly path: readonly string[];
  readonly field?: FieldDeclaration;
}

function placesOf(planner: TypePlanner, tag: string | readonly string[], text: string, member: Plan): TagPlace[] {
  const model = builtInOf(member);
  if (model.kind === 'foreign') return [{ path: typeof tag === 'string' ? [tag] : tag }];
  if (model.kind === 'tagged')
    return [...model.members.values()].flatMap((inner) => placesOf(planner, tag, text, inner));
  if (model.kind !== 'model') planner.refuse(`has a tagged union whose member '${text}' is not a class.`);

  const fields = declaredFields(planner, model.declaration);
  const pathIn = (field: Pick<FieldDeclaration, 'name' | 'property'>): string[] =>
    pathOf(planner, model.declaration, field);
  if (typeof tag !== 'string') {
    const field = fieldsAsDeclared(planner, model).find((field) => JSON.stringify(field.path) === JSON.stringify(tag));
    const seen = field && fields.find(({ property }) => property === field.property);
    return [{ path: seen ? pathIn(seen) : tag, field: seen }];
  }
  const field = fields.find(({ property, name }) => property === tag || name === tag);
  return [{ path: pathIn(field ?? { property: tag }), field }];
}

/** The wire paths of a model's fields, as they are without a lens. */
function fieldsAsDeclared(planner: TypePlanner, { declaration }: ModelPlan): { property: string; path: string[] }[] {
  return fieldsIn(declaration, planner.site.format).map((field) => ({
    property: field.property,
    path: pathOf(planner, declaration, field),
  }));
}

/** An object's keys are text, so only the member's field can tell that a tag is meant as a number or a boolean. */
function literalOf(planner: TypePlanner, text: string, field: FieldDeclaration | undefined): Literal {
  const plan = field?.type && coreOf(planner.as({ isVerbatim: true }).plan(field.type));
  if (!plan) return text;
  if (plan.kind === 'enum') return plan.values.find((value) => String(value) === text) ?? text;
  if (plan.kind === 'boolean') return booleanFrom(text) ?? text;
  const isNumber = plan.kind === 'number' || plan.kind === 'integer';
  return isNumber && String(numberFrom(text)) === text ? Number(text) : text;
}

/** A format's `types` leave a tag alone, but not the member's field for it, which must be handed what it expects. */
function respellingsOf(
  planner: TypePlanner,
  fields: ReadonlyMap<string, FieldDeclaration | undefined>,
): Map<string, Plan> {
  const respellings = new Map<string, Plan>();
  for (const [text, field] of planner.dialect.types && !planner.mode.writes ? fields : []) {
    const plan = field?.type && builtInOf(planner.as({ writes: true, coerces: false }).plan(field.type));
    if (plan && plan.kind === 'wrapper' && plan.standsFor) respellings.set(text, plan);
  }
  return respellings;
}
