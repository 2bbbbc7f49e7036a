import type { HookName } from '../declarations/context.js';
import type { FieldDeclaration, ModelDeclaration } from '../declarations/declaration.js';
import { hasChecks, type Checks } from '../declarations/options.js';
import { hooksIn, isUncertain, type View } from '../declarations/view.js';
import { listOf } from '../values/lists.js';
import { coreOf, type FieldPlan, type Plan, type Step } from './plan.js';
import type { TypePlanner } from './type-planner.js';
import { pathOf } from './wire-keys.js';

type Way = Pick<FieldPlan, 'steps' | 'whenMissing'>;

const MAY_BE_TEXT: readonly Plan['kind'][] = ['string', 'url', 'enum', 'union', 'dynamic', 'mapper', 'foreign', 'leaf'];
const HAS_NO_SIZE: readonly Plan['kind'][] = ['boolean', 'url', 'model', 'tagged'];
const UNTYPED_COLLECTIONS: readonly unknown[] = [Array, Set, Map];
const NONE: readonly never[] = [];

export function planField(outer: TypePlanner, model: ModelDeclaration, field: FieldDeclaration): FieldPlan {
  const { view, mode } = outer.site;
  const { property } = field;
  // A hook or a rule is written for a whole value, so a partial body must send that field whole.
  const isWhole = !!field.validate || runsHook(field, mode.writes ? 'afterSerialize' : 'afterDeserialize', view);
  const planner = outer.with({
    where: `${model.name}.${property}`,
    mode: mode.with({
      coerces: mode.coerces || (!!field.coerce && !mode.writes),
      isPartial: mode.isPartial && !isWhole,
    }),
  });
  if (UNTYPED_COLLECTIONS.includes(field.type)) {
    planner.refuse('needs the type of its items, as in @Field([String]), setOf(String) or mapOf(String, Number).');
  }
  const type = planner.plan(field.type);
  const plan = field.nullable ? planner.nullable(type) : type;
  const holdsNull = plan.kind === 'nullable' || coreOf(plan).kind === 'dynamic' || field.beforeSerialize;
  if (field.default === null && !holdsNull) planner.refuse('has null for its default, but is not nullable.');
  refuseIdleChecks(planner, field, plan);

  const optional = mode.isPartial || !!field.optional || isUncertain(field, view);
  return {
    declaration: field,
    property,
    path: pathOf(planner, model, field),
    aliases: mode.writes || !field.aliases ? NONE : field.aliases.map((alias) => listOf(alias)),
    plan,
    optional,
    ...(mode.writes ? wayOut(outer, field) : wayIn(outer, field, plan, optional)),
  };
}

/** A rule that could never fail would only look like a guard. */
export function refuseIdleChecks(planner: TypePlanner, { pattern, min, max }: Checks, plan: Plan): void {
  const core = coreOf(plan);
  const kind = core.kind === 'leaf' ? (core.holds ?? core.kind) : core.kind;
  if (pattern && !MAY_BE_TEXT.includes(kind)) planner.refuse('has a pattern, but is not a string.');
  if ((min ?? max) !== undefined && HAS_NO_SIZE.includes(kind)) planner.refuse('has min or max, but no size.');
}

function wayIn({ site: { view, mode } }: TypePlanner, field: FieldDeclaration, plan: Plan, optional: boolean): Way {
  const steps: Step[] = ['fetch'];
  if (runsHook(field, 'beforeDeserialize', view)) steps.push('beforeDeserialize');
  else if (plan.mode.coerces && !holdsEmptyText(plan)) steps.push('skipBlank');
  steps.push('convert');
  if (view.validate && hasChecks(field)) steps.push('check');
  if (runsHook(field, 'afterDeserialize', view)) steps.push('afterDeserialize');
  steps.push('place');

  if (field.default !== undefined && !mode.isPartial) return way(steps, ['default', 'place']);
  return way(steps, optional ? [] : ['require']);
}

function wayOut({ site: { view, mode } }: TypePlanner, field: FieldDeclaration): Way {
  const finding: Step[] = field.when ? ['when', 'fetch'] : ['fetch'];
  const writing: Step[] = [];
  if (runsHook(field, 'beforeSerialize', view)) writing.push('beforeSerialize');
  writing.push('convert');
  if (runsHook(field, 'afterSerialize', view)) writing.push('afterSerialize');
  writing.push('place');

  return way([...finding, ...writing], field.writeDefault && !mode.isPartial ? ['default', ...writing] : []);
}

/** Thousands of fields take a handful of ways, so each is kept once. */
const ways = /* @__PURE__ */ new Map<string, Way>();

function way(steps: Step[], whenMissing: Step[]): Way {
  const key = `${steps.join()};${whenMissing.join()}`;
  if (!ways.has(key)) ways.set(key, { steps, whenMissing });
  return ways.get(key)!;
}

function runsHook(field: FieldDeclaration, name: HookName, view: View): boolean {
  return !!field[name] && (!view.skipHooks.includes(name) || hooksIn(field.keepHooks).includes(name));
}

/** Whether `''` is a value of this type. Where it is not, `coerce` reads it as missing, as in `?page=`. */
export function holdsEmptyText(outer: Plan): boolean {
  const plan = coreOf(outer);
  switch (plan.kind) {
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
