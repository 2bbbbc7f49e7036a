import { assertInInjectionContext, ErrorHandler, inject, Injector } from '@angular/core';
import type { AbstractControl, AsyncValidatorFn, ValidatorFn } from '@angular/forms';
import type { FieldTree } from '@angular/forms/signals';
import type { Answer } from '../../../core/src/async/index.js';
import type { Infer, Issue, Type } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { coreOf, isMapper, planOf } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { mapperOf } from '../http/format.js';
import type { MappingOptions } from '../http/mapping.js';
import { nearestSerializer } from '../http/nearest-serializer.js';
import { setIssues, validatorsOf } from './controls.js';
import { applyEdits, isOtherMember, overlaid } from './edits.js';
import { modelOf } from './entered.js';
import { FormReader, type Reading } from './form-reader.js';
import { declaredMessagesOf, MESSAGES, reworded, type IssueMessages } from './messages.js';
import { issuesOfRefusal } from './refusal.js';

/** The options of `formModel`. Give it the `format` and `view` of the call that sends the form. */
export interface FormModelOptions extends Pick<MappingOptions, 'format' | 'view'> {
  /** This form's own wording of issues, which comes before that of `provideIssueMessages`. */
  messages?: IssueMessages;
  /** The injector to use outside an injection context. */
  injector?: Injector;
}

/** The option of a form that asks the model's async rules. */
interface Answering<Answers> {
  /** The questions that are answered here, as made by `answer`. Any other is the server's, and passes. */
  answers?: Answers;
}

/** What a Standard Schema says of a value. */
type Verdict = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Stands for the verdicts that a failed answer has not given. */
const UNCHECKED: Issue = { code: 'unchecked', path: [], message: 'This could not be checked. Try again.' };

/**
 * A model as a form sees it: values and issues go by property, whatever the wire calls them. `Later` is a promise if the
 * model has `answers`.
 */
export interface FormModel<T, Later = never> {
  /** The validator for a reactive form's group. Each control gets its issues as the error `issues`. */
  readonly validator: ValidatorFn;
  /** The group's async validator, beside `validator`. It asks the async rules that have one of the `answers`. */
  readonly asyncValidator: AsyncValidatorFn;
  /** Makes this a Standard Schema, for a signal form's `validateStandardSchema(path, model)`. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'wireform';
    readonly validate: (value: unknown) => Verdict | Later;
  };

  /** A new instance from a form's value. It throws a `SerializationError` if the value has issues. */
  read(value: object): T;
  /** Sets the fields that a form's value has on `instance`, and returns it. With an issue it throws, and sets none. */
  patch<Instance extends T>(instance: Instance, value: object): Instance;

  /** The issues that a server's 4xx lists, with paths of properties. Any other error has none. */
  issuesOf(error: unknown): Issue[];
  /** Puts the issues of a server's 4xx on a reactive form's controls, and says whether there were any. */
  setErrors(group: AbstractControl, error: unknown): boolean;
  /** The issues of a server's 4xx as the action of a signal form's `submit` returns them. It throws any other error. */
  submitErrors(
    form: FieldTree<unknown>,
    error: unknown,
  ): { kind: string; message: string; fieldTree: FieldTree<unknown> }[];
}

/**
 * Lets the model that the server checks also check a form, by the nearest `Serializer`.
 *
 * @example
 * ```ts
 * readonly model = formModel(Book);
 * readonly form = new FormGroup({ title: new FormControl('') }, this.model.validator);
 * ```
 */
export function formModel<const T extends Type, Answers extends readonly Answer[] = never>(
  type: T,
  options?: FormModelOptions & Answering<Answers>,
): FormModel<Infer<T>, [Answers] extends [never] ? never : Promise<Verdict>>;
export function formModel<const T extends Type>(
  type: T,
  options: FormModelOptions & Answering<readonly Answer[]> = {},
): FormModel<Infer<T>, Promise<Verdict>> {
  if (!type) refuse('formModel', 'needs a type. If it names one, that class is not loaded yet: write () => Class.');
  refuseUnknownOptions('formModel', options, ['format', 'view', 'messages', 'answers', 'injector']);
  if (!options.injector) assertInInjectionContext(formModel);
  const injector = options.injector ?? inject(Injector);
  const serializer = nearestSerializer('formModel', injector);
  const { answers = [] } = options;
  const wordings = [options.messages ?? {}, ...injector.get(MESSAGES, [])];
  const requestMapper = isMapper(type) ? type : mapperOf(serializer, type, options, true);
  const reader = new FormReader(serializer, requestMapper);

  let declared: ReadonlySet<unknown> | undefined;
  const reword = (issue: Issue): Issue => reworded(issue, wordings, (declared ??= declaredMessagesOf(reader.plan)));

  function check(value: unknown): { instance: Infer<T>; issues: Issue[] } {
    const { instance, issues } = reader.read(value);
    return { instance: instance as Infer<T>, issues: issues.map(reword) };
  }

  /** A failed answer is the program's error, and never a pass. */
  async function askedIssuesOf(reading: () => Reading, signal?: AbortSignal): Promise<Issue[]> {
    try {
      const { issues, ask } = reading();
      return (ask ? await ask() : issues).map(reword);
    } catch (error) {
      if (!signal?.aborted) injector.get(ErrorHandler, null)?.handleError(error);
      return [reword(UNCHECKED)];
    }
  }

  function read(value: unknown): Infer<T> {
    const { instance, issues } = check(value);
    if (issues.length) throw errorOf(issues);
    return instance;
  }

  function issuesOf(error: unknown): Issue[] {
    return issuesOfRefusal(error, planOf(requestMapper, 'input')).map(reword);
  }

  return {
    ...validatorsOf(
      (value) => check(value).issues,
      (value, signal) => askedIssuesOf(() => reader.read(value, { answers, signal }), signal),
    ),
    '~standard': {
      version: 1,
      vendor: 'wireform',
      validate(value) {
        const reading = reader.read(value, { answers });
        const verdictOf = (issues: readonly Issue[]): Verdict =>
          issues.length
            ? { issues: issues.map((issue) => ({ ...issue, path: pathWithin(value, issue.path) })) }
            : { value: reading.instance };
        return reading.ask ? askedIssuesOf(() => reading).then(verdictOf) : verdictOf(reading.issues.map(reword));
      },
    },
    read,
    patch(instance, value) {
      if (!isObject(instance) || !isObject(value))
        refuse('patch', "takes the instance to change, and then a form's value.");
      const checked = read(overlaid(reader.plan, instance, value)) as Entries;
      const model = modelOf(coreOf(reader.plan), { ...instance, ...value });
      if (!model || isOtherMember(reader.plan, model, instance)) {
        refuse('patch', 'changes the fields of a model, and cannot change its class. Use read.');
      }
      applyEdits(reader.plan, instance, checked, value);
      return instance;
    },
    issuesOf,
    setErrors(group, error) {
      const issues = issuesOf(error);
      setIssues(group, issues);
      return issues.length > 0;
    },
    submitErrors(form, error) {
      const issues = issuesOf(error);
      if (!issues.length) throw error;
      const fieldAt = (path: Issue['path']): FieldTree<unknown> =>
        pathWithin(form().value(), path).reduce((field, key) => Reflect.get(field, key) as FieldTree<unknown>, form);
      return issues.map(({ code, message, path }) => {
        const fieldTree = fieldAt(path);
        // Angular 21.0.0 looks for it under another name.
        return Object.defineProperty({ kind: code, message, fieldTree }, 'field', { value: fieldTree, writable: true });
      });
    },
  };
}

/** The part of a path that a value has. A signal form has no field for the rest, and would throw on it. */
function pathWithin(value: unknown, [key, ...rest]: Issue['path']): Issue['path'] {
  const hasKey = key !== undefined && (isObject(value) || Array.isArray(value)) && Object.hasOwn(value, key);
  const part: unknown = hasKey ? Reflect.get(value, key) : undefined;
  return part === undefined ? [] : [key, ...pathWithin(part, rest)];
}
