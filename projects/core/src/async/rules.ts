// An async rule defers the issue that it would have. Once the replies are there, the issues of those that passed go.
import type { Run } from '../calls/run.js';
import { attempt } from '../calls/user-code.js';
import type { Defer } from '../checks/validators.js';
import { declarationOf } from '../declarations/declaration.js';
import type { Issue } from '../errors/issue.js';
import { refuse, refuseValue } from '../errors/refuse.js';
import { classOf, describe, isObject, isPlain } from '../values/inspect.js';
import { isDeferred, skipsQuestions, type Asker, type Deferred } from './asker.js';
import type { Question } from './questions.js';

export function deferring(
  question: Question,
  { code, message }: Pick<Issue, 'code' | 'message'>,
  valueOf?: (value: unknown) => unknown,
): Defer {
  return (given, run, depth, ask) => {
    if (skipsQuestions(run)) return;
    const asker = run.asking as Asker | undefined;
    if (!asker || asker.writer) refuseToSkip(question, given);

    const value = valueOf ? attempt(run, depth, 'validate', () => ask(valueOf)) : given;
    const inquiry = value === undefined || value === null ? undefined : asker.inquire(question, value, run);
    if (inquiry) run.defer({ code, path: [], message, inquiry } as Deferred);
  };
}

function refuseToSkip({ name }: Question, value: unknown): never {
  const problem = `has the async rule '${name}'. Use readAsync or patchAsync, or skip it with validate: 'sync' in the context.`;
  const model = isObject(value) && !isPlain(value) ? declarationOf(classOf(value)) : undefined;
  return model ? refuse(model.name, problem) : refuseValue(problem);
}

/** Asks about all that these runs have deferred. Each is then left with its issues, in order. */
export async function settleRules(asker: Asker, runs: readonly Run[]): Promise<void> {
  const waiting = runs.filter((run) => run.count > run.faults);
  const candidates = waiting.map((run) => (run.faults ? withoutNeedless(run, asker) : run.issues!));
  await asker.ask(candidates);
  waiting.forEach((run, index) => run.replaceIssues(candidates[index].filter(stands).map(withoutInquiry)));
}

/** A value that has failed a check of its own is not asked about, and nor is one in a list that is too long. */
function withoutNeedless({ issues = [], halted }: Run, { isOverwhelmed }: Asker): Issue[] {
  const found = issues.filter((issue) => !isDeferred(issue));
  if (halted && isOverwhelmed) return found;
  const isAbout = ({ path, code }: Issue, inner: Issue['path']): boolean =>
    (code === 'too_big' || path.length === inner.length) && path.every((key, index) => key === inner[index]);
  return issues.filter((issue) => !isDeferred(issue) || !found.some((own) => isAbout(own, issue.path)));
}

function stands(issue: Issue): boolean {
  if (!isDeferred(issue)) return true;
  const { question, reply } = issue.inquiry;
  // A row, an error or a reason would let the value pass.
  if (reply && reply !== true)
    refuse(`The answer to '${question.name}'`, `has ${describe(reply)} for a value. Reply true or false.`);
  return !reply;
}

function withoutInquiry({ inquiry: _inquiry, ...issue }: Issue & Partial<Deferred>): Issue {
  return issue;
}
