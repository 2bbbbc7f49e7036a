import * as classValidator from 'class-validator';
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { ConstraintMetadata } from 'class-validator/types/metadata/ConstraintMetadata.js';
import type { ValidationMetadata } from 'class-validator/types/metadata/ValidationMetadata.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Issue } from '../../../core/src/index.js';
import { isCollection, isPromise, tagOf } from '../../../core/src/values/inspect.js';
import { isGenuine } from './genuine.js';
import { revealsInput } from './quoting.js';

const NOT_VALID = 'The value is not valid.';
const OWN_MESSAGE = /^(?:each value in )?(?:\$property|All \$property|(?:min|max)imal allowed date for \$property)/;

/** Addresses that `@IsEmail()` is sure to accept. Asking it takes longer than reading the rest of a usual body. */
const USUAL_EMAIL = /^(?=.{1,63}$)[a-z\d]+(?:[._+-][a-z\d]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** The instance, where there is none yet. A validator that only passes for a stock one must not judge by an empty one. */
const UNAVAILABLE = new Proxy(
  {},
  { get: () => refuse('A validator', "reads other properties under the name of one of class-validator's. Rename it.") },
);

/** One validator on one property. */
export class Constraint {
  /** Such as `'isEmail'`. It is the code of the issue. */
  readonly name: string;
  /** The decorator's arguments. */
  readonly args: readonly unknown[];
  readonly each: boolean;
  /** Whether it looks like one of class-validator's own and always applies. That gives a type, and decides no verdict. */
  readonly isStock: boolean;
  /** Whether it is sure to be that one, so that a check of ours may take its place. */
  readonly isGenuine: boolean;
  readonly hasOwnMessage: boolean;
  /** The validator that was given to `registerDecorator` as an object. A class may come from a container instead. */
  readonly #inline: ValidatorConstraintInterface | undefined;
  readonly #isPlainEmail: boolean;
  #isKnownAsync: boolean | undefined;

  constructor(
    private readonly metadata: ValidationMetadata,
    private readonly implementation: ConstraintMetadata,
    private readonly className: string,
  ) {
    const { target, name } = implementation;
    this.name = name || metadata.type;
    this.args = metadata.constraints ?? [];
    this.each = !!metadata.each;
    this.hasOwnMessage = !!metadata.message;
    // The class that `registerDecorator` makes of an object takes nothing, and has the name of its decorator.
    const mayBeInline = target.name === 'CustomConstraint' && !target.length && name === metadata.name;
    if (mayBeInline) this.#inline = new (target as new () => ValidatorConstraintInterface)();
    this.isStock = !metadata.validateIf && this.#looksStock();
    this.isGenuine = this.isStock && isGenuine(name, this.#inline!);
    this.#isPlainEmail = this.isGenuine && name === 'isEmail' && !Object.keys(this.args[0] ?? {}).length;
  }

  /** Whether it is known to be async. Only reading asks, since writing runs no such validator. */
  get isAsync(): boolean {
    return (this.#isKnownAsync ??= !this.isStock && this.#findOutIfAsync());
  }

  appliesTo(value: unknown, object: object): boolean {
    return !this.metadata.validateIf || !!this.metadata.validateIf(object, value);
  }

  /** What the validator is called with: the value, or under `each` its items. */
  subjectsOf(value: unknown): unknown[] {
    return this.each && isCollection(value) ? [...(value as Set<unknown>).values()] : [value];
  }

  /** `object` is the instance that holds the value, which a stock validator does not need. */
  accepts(value: unknown, object: object = UNAVAILABLE): boolean {
    if (!this.appliesTo(value, object)) return true;
    const args = this.#argumentsOf(value, object);
    if (!this.each || !isCollection(value)) return this.#test(value, args);
    return this.subjectsOf(value)
      .map((item) => this.#test(item, args))
      .every(Boolean);
  }

  /** The verdict of an async validator. A client sets the number of items, so they are asked about in turn. */
  async acceptsLater(value: unknown, object: object, signal: AbortSignal): Promise<boolean> {
    const args = this.#argumentsOf(value, object);
    for (const subject of this.subjectsOf(value)) {
      signal.throwIfAborted();
      if (!(await this.#validator.validate(subject, args))) return false;
    }
    return true;
  }

  refuseSyncCall(): never {
    return this.#refuseAsync(". Use readAsync or patchAsync, or skip it with validate: 'sync' in the context.");
  }

  /** The issue of a value that was not accepted, in class-validator's words unless they would reveal the input. */
  issueOf(value: unknown, object: object = {}): Issue {
    const args = this.#argumentsOf(value, object);
    const { message: own } = this.metadata;
    const word = (args: ValidationArguments): unknown =>
      (typeof own === 'function' ? own(args) : own) || this.#validator.defaultMessage?.(args);
    const template = word(args);
    const mayReveal = typeof own === 'function' || (!own && !this.isGenuine);
    const isFit = typeof template === 'string' && template && !(mayReveal && this.#reveals(template, word, args));
    return { code: this.name, path: [], message: isFit ? filledIn(template, args) : NOT_VALID };
  }

  #reveals(template: string, word: (args: ValidationArguments) => unknown, args: ValidationArguments): boolean {
    // A value may be one of the words of a message that is always the same.
    const isFixed = this.isStock && !this.hasOwnMessage && template === word(this.#argumentsOf(undefined, {}));
    return !isFixed && revealsInput(template, word, args);
  }

  /** Any but a stock one comes from class-validator's container, which may have injected something. */
  get #validator(): ValidatorConstraintInterface {
    return this.isStock ? this.#inline! : this.implementation.instance;
  }

  #test(value: unknown, args: ValidationArguments): boolean {
    if (this.#isPlainEmail && typeof value === 'string' && USUAL_EMAIL.test(value)) return true;
    const verdict = this.#validator.validate(value, args);
    return isPending(verdict)
      ? this.#refuseAsync(', which is not marked as one. Give it the option async: true.')
      : !!verdict;
  }

  #argumentsOf(value: unknown, object: object): ValidationArguments {
    const { propertyName: property, constraints } = this.metadata;
    return { targetName: this.className, property, object, value, constraints };
  }

  #looksStock(): boolean {
    if (!this.#inline || !Object.values<unknown>(classValidator).includes(this.name)) return false;
    try {
      return OWN_MESSAGE.test(this.#inline.defaultMessage!(this.#argumentsOf(undefined, {})));
    } catch {
      return false;
    }
  }

  #findOutIfAsync(): boolean {
    const { async, target } = this.implementation;
    if (async || isAsyncFunction((target.prototype as { validate?: unknown }).validate)) return true;
    // An inline validator is hidden in a closure. Only a call can tell, so it gets what an empty body would give it.
    try {
      return isPending(this.#inline?.validate(undefined, this.#argumentsOf(undefined, {})));
    } catch {
      return false;
    }
  }

  #refuseAsync(advice: string): never {
    return refuse(`${this.className}.${this.metadata.propertyName}`, `has the async validator '${this.name}'${advice}`);
  }
}

/** One that was compiled to an older language passes for any other function, and is refused when it is called. */
export function isAsyncFunction(callback: unknown): boolean {
  return tagOf(callback) === 'AsyncFunction';
}

export function isPending(verdict: unknown): boolean {
  if (!isPromise(verdict)) return false;
  // Nobody else can reach this promise, and its rejection would end the process.
  verdict.then(undefined, () => undefined);
  return true;
}

function filledIn(template: string, { property, targetName, constraints }: ValidationArguments): string {
  return template.replace(/\$(?:property|target|value|constraint(\d))/g, (token, position?: string) => {
    if (position) return [constraints?.[Number(position) - 1]].flat().map(String).join(', ');
    return token === '$value' ? 'the value' : token === '$target' ? targetName : property;
  });
}
