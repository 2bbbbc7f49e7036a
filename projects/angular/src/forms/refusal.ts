import { HttpErrorResponse } from '@angular/common/http';
import type { Issue } from '../../../core/src/index.js';
import { coreOf, type FieldPlan, type Plan } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';

type Path = Issue['path'];

/** The issues that a server's refusal lists, at the properties that `plan` has for their wire keys. */
export function issuesOfRefusal(error: unknown, plan: Plan): Issue[] {
  const isRefusal = error instanceof HttpErrorResponse && error.status >= 400 && error.status < 500;
  const issues: unknown = isRefusal && isObject(error.error) && error.error['issues'];
  if (!Array.isArray(issues)) return [];
  return issues.filter(isIssue).map((issue) => ({ ...issue, path: propertyPathOf(plan, issue.path) ?? [] }));
}

function isIssue(issue: unknown): issue is Issue {
  if (!isObject(issue)) return false;
  return typeof issue['code'] === 'string' && typeof issue['message'] === 'string' && Array.isArray(issue['path']);
}

/** Follows wire keys as far as they are declared. It gives nothing if not even the first one is. */
function propertyPathOf(outer: Plan, path: Path): Path | undefined {
  const plan = coreOf(outer);
  const [key, ...rest] = path;
  if (key === undefined) return undefined;
  const through = (item: Plan | undefined): Path | undefined => item && [key, ...(propertyPathOf(item, rest) ?? [])];
  switch (plan.kind) {
    case 'list':
    case 'dictionary':
      return through(plan.item);
    case 'tuple':
      return through(plan.items[Number(key)]);
    case 'model':
      return longestOf(plan.fields.map((field) => pathThrough(field, path)));
    case 'union':
      return longestOf(plan.members.map((member) => propertyPathOf(member, path)));
    case 'tagged':
      if (startsWith(path, plan.path)) return [plan.property];
      return longestOf([...plan.members.values()].map((member) => propertyPathOf(member, path)));
    default:
      return plan.kind === 'dynamic' ? path : undefined;
  }
}

function pathThrough({ property, plan, path: keys, aliases }: FieldPlan, path: Path): Path | undefined {
  const name = [keys, ...aliases].find((candidate) => startsWith(path, candidate));
  const below = name && propertyPathOf(plan, path.slice(name.length));
  // A flattened field has no key of its own, so it counts only if one of its model's does.
  return name?.length || below ? [property, ...(below ?? [])] : undefined;
}

function startsWith(path: Path, keys: readonly string[]): boolean {
  return keys.every((key, index) => index < path.length && key === String(path[index]));
}

function longestOf(paths: readonly (Path | undefined)[]): Path | undefined {
  return paths.reduce((longest, path) => (path && path.length > (longest?.length ?? 0) ? path : longest), undefined);
}
