import { inject, InjectionToken, type Provider } from '@angular/core';
import type { Issue } from '../../../core/src/index.js';
import { layersOf, plansIn, type Plan } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';

/** What it takes to word an issue, such as its `limit`. */
type Params = NonNullable<Issue['params']>;

/** By an issue's code, what to tell the user. A function that returns nothing leaves the issue to the next wording. */
export type IssueMessages = Readonly<Record<string, string | ((params: Params, issue: Issue) => string | undefined)>>;

/** The wordings that an injector has, the nearest first. */
export const MESSAGES = /* @__PURE__ */ new InjectionToken<readonly IssueMessages[]>('wireform issue messages');

/**
 * Words the issues of every `formModel` in an application, a route or a component.
 *
 * @example
 * ```ts
 * provideIssueMessages({ missing: 'Pflichtfeld.', too_big: ({ limit }) => `Höchstens ${limit}.` });
 * ```
 */
export function provideIssueMessages(messages: IssueMessages): Provider {
  return {
    provide: MESSAGES,
    useFactory: () => [messages, ...(inject(MESSAGES, { skipSelf: true, optional: true }) ?? [])],
  };
}

const FORMATS: Record<string, string> = {
  email: 'an e-mail address',
  uuid: 'a UUID',
  uri: 'a full address',
  date: 'a date',
};

const ENGLISH: IssueMessages = {
  too_small: (params) => boundMessage(params, 'at least', 'on or after'),
  too_big: (params) => boundMessage(params, 'at most', 'on or before'),
  pattern: 'This is not in the expected form.',
  invalid_type: 'Enter a valid value.',
  invalid_value: ({ format, allowed }) =>
    Array.isArray(allowed)
      ? `Choose one of: ${allowed.join(', ')}.`
      : `Enter ${own(FORMATS, String(format)) ?? 'a valid value'}.`,
};

function boundMessage({ limit, measures }: Params, ofSize: string, ofDate: string): string | undefined {
  if (typeof limit !== 'string' && typeof limit !== 'number') return undefined;
  if (measures === 'date') return `Enter a date ${ofDate} ${String(limit).replace('T00:00:00.000Z', '')}.`;
  if (typeof measures !== 'string' || measures === 'value') return `Enter ${ofSize} ${limit}.`;
  return `Enter ${ofSize} ${limit} ${limit === 1 ? measures.slice(0, -1) : measures}.`;
}

/** The messages of the rules that a type declares, at any depth. */
export function declaredMessagesOf(root: Plan): Set<unknown> {
  const rules = [...plansIn(root)].flatMap((plan): unknown[] => {
    const fields = plan.kind === 'model' ? plan.fields : [];
    const layers = [...fields.map((field) => field.plan), 'item' in plan ? plan.item : root].flatMap(layersOf);
    return [
      plan.kind === 'model' && plan.declaration.validate,
      ...fields.map(({ declaration }) => declaration.validate),
      ...layers.map((layer) => layer.kind === 'wrapper' && layer.checks?.validate),
    ];
  });
  return new Set(rules.flat().map((rule) => (rule as { message?: string } | undefined)?.message));
}

/** An issue with the message of the first wording that has one for it. */
export function reworded(issue: Issue, wordings: readonly IssueMessages[], declared: ReadonlySet<unknown>): Issue {
  // The built-in messages are for programmers, and all begin alike. One that a model's author wrote is for users already.
  const isBuiltIn = issue.message.startsWith('Expected ') && !declared.has(issue.message);
  for (const wording of isBuiltIn ? [...wordings, ENGLISH] : wordings) {
    const entry = own(wording, issue.code);
    const message = typeof entry === 'function' ? entry(issue.params ?? {}, issue) : entry;
    if (message !== undefined) return { ...issue, message };
  }
  return issue;
}
