import type { ClassTransformOptions } from 'class-transformer';
import type { Class, ContextOptions, HookContext } from '../../../core/src/index.js';
import type { DetachedDeclaration, DetachedField } from '../../../core/src/internal.js';
import {
  declaredOptionsOf,
  findDeclared,
  MASKS,
  noLooserThanDeclared,
  refuseDeclared,
  WRITING_GUARDS,
} from '../metadata/declared.js';
import { documentationOf, type Property } from '../metadata/property.js';
import type { Derive } from '../metadata/shape.js';
import { computationOf } from './computation.js';
import { byOwnClass, examineHeir, isLimitedByHeirs, retypingOf } from './heirs.js';
import { optionsIn } from './options.js';
import { writtenTypeOf } from './types.js';
import { admits, isExposed, isHidden, isHiddenBy } from './visibility.js';

const NO_VIEW: ContextOptions = {};

/** The declaration that writes a class's decorated properties, less those that class-transformer would hide. */
export function writingDeclaration(
  target: Class,
  properties: readonly Property[],
  derive: Derive,
  options: ClassTransformOptions,
): DetachedDeclaration {
  const fields = properties.map((property): [string, DetachedField] => [
    property.name,
    isHidden(target, property.name) || isHiddenBy(options, property)
      ? { exclude: true }
      : fieldOf(withMappedType(property, options), derive, options),
  ]);
  return {
    name: target.name,
    class: target,
    fields: new Map(fields),
    hides: (name, others) => isHiddenBy(others, { owner: target, name }),
  };
}

/** The option `targetMaps` gives a property the class that it has no `@Type` for. */
function withMappedType(property: Property, { targetMaps = [] }: ClassTransformOptions): Property {
  const { owner: target, name: propertyName, designType: reflectedType } = property;
  const mapped = targetMaps.filter((map) => map.target === target && map.properties[propertyName]).at(-1);
  if (property.type || !mapped) return property;
  const typeFunction = (): Class => mapped.properties[propertyName] as Class;
  return { ...property, type: { target, propertyName, reflectedType, typeFunction, options: {} } };
}

function fieldOf(property: Property, derive: Derive, options: ClassTransformOptions): DetachedField {
  const { owner, name, member, expose } = property;
  const written = writtenTypeOf(property, derive);
  const guards = guardsOf(property);
  const writingFor = byOwnClass(property, (own) => writingOf(own, property, options));
  // The hook would leave the property out too, but only after its getter has run, and a schema would not know of that.
  const when: DetachedField['when'] = (instance, info) =>
    writingFor(instance).shows(info.context) && (!guards.when || guards.when(instance, info));
  return {
    ...documentationOf(property),
    ...written,
    type: noLooserThanDeclared(property, written.type),
    name: expose?.name || undefined,
    ...guards,
    ...(isLimitedByHeirs(property) && { when }),
    beforeSerialize: (held, hook) => writingFor(hook.instance).write(held, hook),
    hooksMissing: !!computationOf(property) && (!!member || isExposed(owner, name)),
    keepHooks: true,
  };
}

/** The groups and versions of `@Expose`, and the guards of a `@Field` beside it. A field has room for one of each. */
function guardsOf(property: Property): DetachedField {
  const { groups, since, until } = property.expose ?? {};
  const exposed: DetachedField = {
    ...(groups?.length ? { groups } : undefined),
    ...(since ? { since: String(since) } : undefined),
    ...(until ? { until: String(until) } : undefined),
  };
  const declared = declaredOptionsOf(property, WRITING_GUARDS);
  const layers: DetachedField[] = [declared, ...Object.values(declared.formats ?? {})];
  const disputed = (['groups', 'since', 'until'] as const).find(
    (option) =>
      exposed[option] && layers.some((layer) => option in layer && String(layer[option]) !== String(exposed[option])),
  );
  const option = disputed ?? findDeclared(property, MASKS);
  return option ? refuseDeclared(property, option) : { ...exposed, ...declared };
}

interface Writing {
  shows(context: unknown): boolean;
  write(held: unknown, hook: HookContext): unknown;
}

/** What a plan cannot know: how the source's `own` class has the `named` one's property, and the options of a route. */
function writingOf(own: Property, named: Property, general: ClassTransformOptions): Writing {
  const isGone = isHidden(own.owner, own.name) || isHiddenBy(general, own);
  if (isGone) return { shows: () => false, write: () => undefined };
  examineHeir(own, named);
  const [compute, retype] = [computationOf(own), retypingOf(own, named)];

  const showsUnder = (options: ClassTransformOptions, viewer: ContextOptions): boolean =>
    (options === general || !(isHiddenBy(options, own) || isHiddenBy(options, named))) &&
    (!own.expose || admits(own.expose, viewer, options));
  return {
    shows: (context) => showsUnder(optionsIn(context, general), context ?? NO_VIEW),
    write(held, { instance, context }) {
      const [options, viewer] = [optionsIn(context, general), context ?? NO_VIEW];
      if (!showsUnder(options, viewer)) return undefined;
      const value = compute ? compute(held, instance, viewer, options) : held;
      return retype ? retype(value) : value;
    },
  };
}
