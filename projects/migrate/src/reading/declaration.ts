import type { Class } from '../../../core/src/index.js';
import type { DetachedDeclaration } from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import type { Property } from '../metadata/property.js';
import type { Derive } from '../metadata/shape.js';
import { isHidden } from '../writing/visibility.js';
import { asyncConstraintIn, waitingRule } from './async-rules.js';
import { blankOf, creatorOf } from './creation.js';
import { readingOf, type Reading } from './field.js';
import { instanceRule } from './rules.js';

/** The declaration that reads what the pipe does. The rules of a partial one ask only about what was sent. */
export function readingDeclaration(
  target: Class,
  properties: readonly Property[],
  derive: Derive,
  isPartial: boolean,
): DetachedDeclaration {
  const blank = blankOf(target);
  const readings = properties
    .filter(({ validation }) => validation)
    .map((property) => {
      const initial = property.member ? undefined : blank[property.name];
      return [property.name, readingOf(property, initial, derive)] as const;
    });
  const namesWhere = (test: (reading: Reading) => boolean): string[] =>
    readings.filter(([, reading]) => test(reading)).map(([name]) => name);

  const rules = readings.flatMap(([name, { remaining }]): NonNullable<DetachedDeclaration['validate']> => {
    if (!remaining) return [];
    const property = properties.find((each) => each.name === name)!;
    const waiting = asyncConstraintIn(property, remaining);
    if (waiting) return [waitingRule(property, remaining, waiting, isPartial)];
    const rule = instanceRule(name, remaining);
    const test = isPartial ? (sent: Entries) => sent[name] === undefined || rule(sent) : rule;
    return [{ test, path: [name] }];
  });
  const settable = namesWhere(({ field }) => !field.exclude);
  // An instance has its getters and methods, whatever was read.
  const isData = ({ name, member }: Property): boolean => (!member || !!member.set) && !isHidden(target, name);
  return {
    name: target.name,
    class: target,
    fields: new Map(readings.map(([name, { field }]) => [name, field])),
    unread: properties.filter((each) => isData(each) && !settable.includes(each.name)).map(({ name }) => name),
    create: creatorOf(target, {
      settable,
      reset: namesWhere(({ setsMissing }) => setsMissing),
      validated: new Set(namesWhere(() => true)),
    }),
    ...(rules.length > 0 && { validate: rules }),
  };
}
