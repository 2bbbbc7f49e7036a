import type { Issue } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { MAX_ISSUES } from '../../../core/src/errors/issue.js';

/** Refuses JSON whose parser may have rounded a 64-bit integer. A larger number is taken as the float that it is. */
export function refuseRounded(body: unknown, maxDepth: number, advice: string): void {
  const message = `This integer may have been rounded. ${advice}`;
  const issues: Issue[] = [];
  const path: (string | number)[] = [];
  const visit = (value: unknown): void => {
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) <= 2 ** 64) {
      if (issues.length < MAX_ISSUES) issues.push({ code: 'imprecise', path: [...path], message });
    } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && path.length <= maxDepth) {
      for (const [key, item] of Array.isArray(value) ? (value as unknown[]).entries() : Object.entries(value)) {
        path.push(key);
        visit(item);
        path.pop();
      }
    }
  };
  visit(body);
  if (issues.length) throw errorOf(issues);
}
