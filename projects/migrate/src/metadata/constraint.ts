import * as classValidator from 'class-validator';
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { ConstraintMetadata } from 'class-validator/types/metadata/ConstraintMetadata.js';
import type { ValidationMetadata } from 'class-validator/types/metadata/ValidationMetadata.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Issue } from '../../../core/src/index.js';
import { isCollection, isPromise, tagOf } from '../../../core/src/values/inspect.js';

const NOT_VALID = 'The value is not valid.';
const OWN_MESSAGE = /^(?:each value in )?(?:\$property|All \$property|(?:min|max)imal allowed date for \$property)/;

/** Addresses that `@IsEmail()` is sure to accept. Asking it takes longer than reading the rest of a usual body. */
const USUAL_EMAIL = /^(?=.{1,63}$)[a-z\d]+(?:[._+-][a-z\d]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** One validator on one property. */
export class Constraint {
  /** Such as `'isEmail'`. It is the code of the issue. */
  readonly name: string;
  /** The decorator's arguments. */
  readonly args: readonly unknown[];
  readonly each: boolean;
  /** Whether it is one of class-validator's own and always applies, so that the value alone decides. */
  readonly isStock: boolean;
  readonly hasOwnMessage: boolean;
  /** The validator that was given to `registerDecorator` as an object. A class may come from a container instead. */
  readonly #inline: ValidatorConstraintInterface | undefined;
  readonly #isPlainEmail: boolean;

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
    if (target.name === 'CustomConstraint') this.#inline = new (target as new () => ValidatorConstraintInterface)();
    this.isStock = !metadata.validateIf && this.#looksStock();
    this.#isPlainEmail = this.isStock && name === 'isEmail' && !Object.keys(this.args[0] ?? {}).length;
  }

  /** Refuses a validator that is known to be async. Only reading asks, since writing runs no such validator. */
  demandSync(): void {
    if (!this.isStock && this.#isAsync()) this.#refuseAsync();
  }

  /** `object` is the instance that holds the value, which a stock validator does not look at. */
  accepts(value: unknown, object: object): boolean {
    if (this.metadata.validateIf && !this.metadata.validateIf(object, value)) return true;
    const args = this.#argumentsOf(value, object);
    if (!this.each || !isCollection(value)) return this.#test(value, args);
    return [...(value as Set<unknown>).values()].map((item) => this.#test(item, args)).every(Boolean);
  }

  /** The issue of a value that was not accepted, in class-validator's words unless they would quote the value. */
  issueOf(value: unknown, object: object): Issue {
    const args = this.#argumentsOf(value, object);
    const { message: own } = this.metadata;
    const validator = this.#inline ?? this.implementation.instance;
    const template = (typeof own === 'function' ? own(args) : own) || validator.defaultMessage?.(args);
    const mayQuote = typeof own === 'function' || (!own && !this.isStock);
    const isFit = typeof template === 'string' && template && !(mayQuote && quotes(template, value));
    return { code: this.name, path: [], message: isFit ? filledIn(template, args) : NOT_VALID };
  }

  #test(value: unknown, args: ValidationArguments): boolean {
    if (this.#isPlainEmail && typeof value === 'string' && USUAL_EMAIL.test(value)) return true;
    const verdict = (this.#inline ?? this.implementation.instance).validate(value, args);
    return isPending(verdict) ? this.#refuseAsync() : !!verdict;
  }

  #argumentsOf(value: unknown, object: object): ValidationArguments {
    const { propertyName: property, constraints } = this.metadata;
    return { targetName: this.className, property, object, value, constraints };
  }

  /** A custom validator may have taken a stock one's name, but would hardly word its message in the same way too. */
  #looksStock(): boolean {
    if (!this.#inline || !Object.values<unknown>(classValidator).includes(this.name)) return false;
    try {
      return OWN_MESSAGE.test(this.#inline.defaultMessage!(this.#argumentsOf(undefined, {})));
    } catch {
      return false;
    }
  }

  #isAsync(): boolean {
    const { async, target } = this.implementation;
    if (async || isAsyncFunction((target.prototype as { validate?: unknown }).validate)) return true;
    // An inline validator is hidden in a closure. Only a call can tell, so it gets what an empty body would give it.
    try {
      return isPending(this.#inline?.validate(undefined, this.#argumentsOf(undefined, {})));
    } catch {
      return false;
    }
  }

  #refuseAsync(): never {
    return refuse(
      `${this.className}.${this.metadata.propertyName}`,
      `has the async validator '${this.name}', but reading is synchronous. Move it to a pipe after @Deserialize.`,
    );
  }
}

/** Below ES2017, TypeScript compiles an async function to a call of `__awaiter`. */
export function isAsyncFunction(callback: unknown): boolean {
  return tagOf(callback) === 'AsyncFunction' || /\b__awaiter\b/.test(String(callback));
}

function isPending(verdict: unknown): boolean {
  if (!isPromise(verdict)) return false;
  // Nobody else can reach this promise, and its rejection would end the process.
  verdict.then(undefined, () => undefined);
  return true;
}

/** A short text is part of too many words, so it counts only where it stands alone. */
function quotes(message: string, value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => quotes(message, item));
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  const text = String(value);
  return text.length > 3 ? message.includes(text) : !!text && message.split(/[\s'"(),:]/).includes(text);
}

function filledIn(template: string, { property, targetName, constraints }: ValidationArguments): string {
  return template.replace(/\$(?:property|target|value|constraint(\d))/g, (token, position?: string) => {
    if (position) return [constraints?.[Number(position) - 1]].flat().map(String).join(', ');
    return token === '$value' ? 'the value' : token === '$target' ? targetName : property;
  });
}
