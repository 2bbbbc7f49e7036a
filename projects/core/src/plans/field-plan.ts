import { IS_BRIEF } from '#messages';
import type { HookName } from '../declarations/context.js';
import type { FieldDeclaration } from '../declarations/declaration.js';
import { hasChecks } from '../declarations/options.js';
import { hooksIn, isUncertain, type View } from '../declarations/view.js';
import { listOf } from '../values/lists.js';
import { homeOfPart, memberOf, takesValue, type Member } from './home.js';
import { coreOf, layersOf, trims } from './inspect.js';
import { refuseIdleChecks, refuseWrongDefault } from './misfits.js';
import type { FieldPlan, ModelPlan, Plan, Step } from './plan.js';
import type { TypePlanner } from './type-planner.js';
import { pathOf } from './wire-keys.js';

type Way = Pick<FieldPlan, 'steps' | 'whenMissing'>;

const UNTYPED_COLLECTIONS: readonly unknown[] = [Array, Set, Map];
const NONE: readonly never[] = [];

export function planField(outer: TypePlanner, owner: ModelPlan, field: FieldDeclaration): FieldPlan {
  const model = owner.declaration;
  const { view, mode } = outer.site;
  const { property } = field;
  // A hook or a rule is written for a whole value, so a partial body must send that field whole.
  const isWhole = !!field.validate || runsHook(field, mode.writes ? 'afterSerialize' : 'afterDeserialize', view);
  const planner = outer.with({ where: `${model.name}.${property}` }).as({
    coerces: mode.coerces || !!field.coerce,
    isPartial: mode.isPartial && !isWhole,
    isFlat: !!field.flatten,
  });
  if (UNTYPED_COLLECTIONS.includes(field.type)) {
    planner.refuse(
      IS_BRIEF
        ? '[type]'
        : 'needs the type of its items, as in @Field([String]), setOf(String) or mapOf(String, Number).',
    );
  }
  const type = planner.plan(field.type);
  const plan = field.nullable ? planner.nullable(type) : type;
  refuseWrongDefault(planner, field, plan);
  refuseIdleChecks(planner, field, plan);

  const optional = mode.isPartial || !!field.optional || isUncertain(field, view) || isUnrequested(outer, field);
  // A `null` that was left out would read back as the default.
  const mayOmitNull = plan.kind === 'nullable' ? (field.default ?? null) === null : !!field.optional;
  const omitsNull = outer.dialect.nulls === 'omit' && !mode.isPartial && mayOmitNull;
  const home = homeOfPart(owner.home, property);
  return {
    declaration: field,
    owner: model.class,
    home,
    property,
    path: field.flatten ? NONE : pathOf(planner, model, field),
    aliases: mode.writes || !field.aliases ? NONE : field.aliases.map((alias) => listOf(alias)),
    plan,
    optional: optional || omitsNull,
    ...(mode.writes
      ? wayOut(outer, field, plan, omitsNull, memberOf(home, property))
      : wayIn(outer, field, plan, optional ? NONE : omitsNull ? ['null', 'place'] : ['require'])),
  };
}

/** Whether a response leaves a field out, since no selection can have named it. */
export function isUnrequested(planner: TypePlanner, field: FieldDeclaration): boolean {
  const { isSelected, lens } = planner.mode;
  return !!field.onRequest && !isSelected && !lens && !planner.asks('request');
}

function wayIn({ site }: TypePlanner, field: FieldDeclaration, plan: Plan, withoutDefault: readonly Step[]): Way {
  const { view, mode } = site;
  const steps: Step[] = mode.isSelected ? ['select', 'fetch'] : ['fetch'];
  const hasHook = runsHook(field, 'beforeDeserialize', view);
  if (hasHook) steps.push('beforeDeserialize');
  if (trims(plan) && !spellsNullBlank(plan)) {
    // In a partial body a missing field stays as it is, which is not what blank text asks for.
    if (!mode.isPartial) steps.push('skipSpace');
  } else if (!hasHook && plan.mode.coerces && !holdsEmptyText(plan)) steps.push('skipBlank');
  steps.push('convert');
  if (view.validate && hasChecks(field)) steps.push('check');
  if (runsHook(field, 'afterDeserialize', view)) steps.push('afterDeserialize');
  steps.push('place');

  return way(steps, field.default !== undefined && !mode.isPartial ? ['default', 'place'] : withoutDefault);
}

function wayOut(planner: TypePlanner, field: FieldDeclaration, plan: Plan, omitsNull: boolean, member?: Member): Way {
  const { view, mode, settings } = planner.site;
  // What a client may see is the server's to decide. Only on a field that no response has can `when` be meant for it.
  const isConditional = field.when && (!view.isClient || field.only === 'request');
  const finding: Step[] = mode.isSelected ? ['select'] : [];
  if (isConditional) finding.push('when');
  if (field.load) finding.push('load');
  // A request has the values that its receiver is to take in, and not what a getter would show of them.
  const isComputed = member?.get && !mode.isPartial && !(takesValue(member) && planner.asks('request'));
  finding.push(isComputed ? 'compute' : 'fetch');

  const writing: Step[] = [];
  const isNullable = plan.kind === 'nullable';
  if (runsHook(field, 'beforeSerialize', view)) writing.push('beforeSerialize');
  // A nullable type or its hook may spell `null` in a way of its own, which is then written.
  if (omitsNull && !isNullable) writing.push('omitNull');
  writing.push('convert');
  if (runsHook(field, 'afterSerialize', view)) writing.push('afterSerialize');
  if (omitsNull && isNullable) writing.push('omitNull');
  writing.push('place');

  const steps = [...finding, ...writing];
  if (mode.isPartial) return way(steps, NONE);
  if (field.writeDefault) return way(steps, ['default', ...writing]);
  // Once `when` has spoken for a field, that is as required as any other.
  const mayLack = field.optional || isUncertain(isConditional ? { ...field, when: undefined } : field, view);
  const isLeftToServer = view.isClient && field.default !== undefined;
  return way(steps, settings.strict && !mayLack && !isLeftToServer && !planner.asks('incomplete') ? ['require'] : NONE);
}

/** Thousands of fields take a handful of ways, so each is kept once. */
const ways = /* @__PURE__ */ new Map<string, Way>();

function way(steps: Step[], whenMissing: readonly Step[]): Way {
  const key = `${steps.join()};${whenMissing.join()}`;
  if (!ways.has(key)) ways.set(key, { steps, whenMissing });
  return ways.get(key)!;
}

function runsHook(field: FieldDeclaration, name: HookName, view: View): boolean {
  return !!field[name] && (!view.skipHooks.includes(name) || hooksIn(field.keepHooks).includes(name));
}

function spellsNullBlank(plan: Plan): boolean {
  return plan.kind === 'nullable' && !!plan.markers?.includes('');
}

/** Whether `''` is a value of this type. Where it is not, `coerce` reads it as missing, as in `?page=`. */
export function holdsEmptyText(outer: Plan): boolean {
  if (spellsNullBlank(outer)) return true;
  if (layersOf(outer).some((layer) => layer.kind === 'wrapper' && layer.format)) return false;
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'leaf':
      return !!plan.takesBlank;
    case 'list':
      return holdsEmptyText(plan.item);
    case 'union':
      return plan.members.some(holdsEmptyText);
    case 'enum':
      return plan.values.includes('');
    case 'mapper':
      return !plan.mapper.schema;
    default:
      return plan.kind === 'string' || plan.kind === 'bytes' || plan.kind === 'dynamic';
  }
}
