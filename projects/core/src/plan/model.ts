import { buildModel } from '../generated/engine.js';
import { fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../models/declaration.js';
import type { Type } from '../types/type.js';
import type { HookName } from '../views/context.js';
import { isBefore } from '../views/versions.js';
import { hooksIn, isInView, isUncertain, listOf, type View } from '../views/view.js';
import {
  COERCE,
  coreOf,
  LENIENT,
  PARTIAL,
  PROPERTIES,
  WRITE,
  type FieldPlan,
  type ModelPlan,
  type Plan,
  type TypeArguments,
} from './plan.js';
import type { Scope } from './scope.js';
import { hasChecks } from './vocabulary.js';
import { checkWrittenKeys, overlap, pathOf, reservedKeys } from './wire-keys.js';

const MAY_BE_TEXT = /^(string|url|enum|union|dynamic|mapper|foreign)$/;
const HAS_NO_SIZE = /^(boolean|url|model|tagged)$/;

/** Plans a model once under `key`, which is its class unless it has type arguments. */
export function planModel(
  scope: Scope,
  declaration: ModelDeclaration,
  type: Type,
  key: object,
  generic?: { plans: Plan[]; typeArguments: TypeArguments },
): Plan {
  return scope.once(key, (scope) => {
    const { planner, batch, draft, view, mode } = scope.place;
    const model: ModelPlan = {
      kind: 'model',
      name: declaration.name,
      mode,
      declaration,
      arguments: generic?.plans ?? [],
      jit: planner.settings.jit,
      strict: view.strict,
      build: buildModel,
    };
    draft!.words |= planner.vocabulary.wordsOfModel(declaration);

    const typeArguments = withOwnArguments(declaration, generic?.typeArguments);
    const inner = scope.with(generic ? { typeArguments } : { typeArguments, nesting: 0 });
    batch.postpone(() => {
      const fields = fieldsInView(scope, declaration).map((field) => planField(inner, declaration, field));
      if (mode & WRITE) checkWrittenKeys(declaration, fields, (field) => isUncertain(field.declaration, view));
      if (declaration.expose) model.reserved = reservedKeys(scope, declaration);
      model.fields = fields;
    });
    return scope.offer(type, model);
  });
}

/** The types that a class binds itself, which may name its other parameters, and those that `generic` gave it. */
function withOwnArguments({ typeArguments: own }: ModelDeclaration, given?: TypeArguments): TypeArguments | undefined {
  if (!own) return given;
  const all: Record<string, TypeArguments[string]> = { ...given };
  for (const [name, type] of Object.entries(own)) all[name] ??= { type, outer: all };
  return all;
}

/** A model's fields in this format. */
export function declaredFields(scope: Scope, model: ModelDeclaration): readonly FieldDeclaration[] {
  const fields = fieldsIn(model, scope.place.format);
  return scope.mode & PROPERTIES ? fields.map((field) => asProperty(field, scope.place.view)) : fields;
}

function asProperty(field: FieldDeclaration, { request }: View): FieldDeclaration {
  const { aliases, when, only, beforeDeserialize, afterDeserialize, beforeSerialize, afterSerialize, ...rest } = field;
  return {
    ...rest,
    name: field.property,
    // A field of the other side of an exchange is checked if it is there.
    optional: field.optional || only === (request ? 'response' : 'request'),
    // Where reading leaves the declared type, this hook is the way back to it.
    beforeSerialize: afterDeserialize && beforeSerialize,
  };
}

function fieldsInView(scope: Scope, model: ModelDeclaration): FieldDeclaration[] {
  const { view } = scope.place;
  const writes = !!(scope.mode & WRITE);
  const fields = declaredFields(scope, model).filter(
    (field) => isInView(field, view, writes) && (writes || !!model.create || !isReadOnly(model, field.property)),
  );
  // With no version asked for, a key that passed from one field to another belongs to the later one.
  const isSuperseded = (field: FieldDeclaration): boolean =>
    fields.some(
      (later) =>
        later.since &&
        !isBefore(later.since, field.until!) &&
        overlap(pathOf(scope, model, later), pathOf(scope, model, field)),
    );
  return fields.filter((field) => !field.until || !isSuperseded(field));
}

function isReadOnly(model: ModelDeclaration, property: string): boolean {
  for (let owner: unknown = model.class.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, property);
    if (descriptor) return !descriptor.set && !descriptor.writable;
  }
  return false;
}

function planField(outer: Scope, model: ModelDeclaration, field: FieldDeclaration): FieldPlan {
  const { view } = outer.place;
  const { property, min, max, pattern, validate } = field;
  const writes = outer.mode & WRITE;
  const partial = !!(outer.mode & PARTIAL);
  const hook = (name: HookName): FieldPlan['before'] =>
    view.skipHooks.includes(name) && !hooksIn(field.keepHooks).includes(name) ? undefined : field[name];
  const before = hook(writes ? 'beforeSerialize' : 'beforeDeserialize');
  const after = hook(writes ? 'afterSerialize' : 'afterDeserialize');

  // A hook or a rule is written for a whole value, so a partial body must send that field whole.
  const mode = (outer.mode | (field.coerce && !writes ? COERCE : 0)) & ~(after || validate ? PARTIAL : 0);
  const scope = outer.with({ where: `${model.name}.${property}`, mode });
  scope.refuse(
    ([Array, Set, Map] as unknown[]).includes(field.type) &&
      'needs the type of its items, as in @Field([String]), setOf(String) or mapOf(String, Number).',
  );
  const plan = scope.plan(field.type);
  const { kind } = coreOf(plan);
  const holdsNull = field.nullable || plan.kind === 'nullable' || kind === 'dynamic' || field.beforeSerialize;
  scope.refuse(field.default === null && !holdsNull && 'has null for its default, but is not nullable.');
  // A rule that could never fail would only look like a guard.
  scope.refuse(pattern && !MAY_BE_TEXT.test(kind) && 'has a pattern, but is not a string.');
  scope.refuse((min ?? max) !== undefined && HAS_NO_SIZE.test(kind) && 'has min or max, but no size.');

  const path = pathOf(scope, model, field);
  const aliases = writes ? [] : (field.aliases ?? []).map((alias) => listOf(alias));
  return {
    declaration: field,
    property,
    path,
    aliases,
    plan: field.nullable ? scope.nullable(plan) : plan,
    optional: !!(outer.mode & (PARTIAL | LENIENT)) || !!field.optional || isUncertain(field, view),
    default: partial || (writes && !field.writeDefault) ? undefined : field.default,
    before,
    after,
    checked: !writes && view.validate && hasChecks(field),
    direct: writes
      ? !field.when && !(property in Object.prototype)
      : path.length === 1 && !aliases.length && !(path[0] in Object.prototype),
  };
}
