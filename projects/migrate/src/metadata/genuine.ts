// Anyone may register a validator under a stock one's name and words, and its code is out of reach in a closure. So a
// validator is passed over only if it is seen to run the very code that class-validator's own runs.
import * as classValidator from 'class-validator';
import type { ValidationArguments, ValidatorConstraintInterface as Validator } from 'class-validator';

/** The decorators that a check of ours can stand in for. `@IsInt` and `@IsArray` leave no trace, and so always run. */
const DECORATORS: Partial<Record<string, () => PropertyDecorator>> = {
  isString: () => classValidator.IsString(),
  isBoolean: () => classValidator.IsBoolean(),
  isEmail: () => classValidator.IsEmail(),
  matches: () => classValidator.Matches(/./),
  min: () => classValidator.Min(0),
  max: () => classValidator.Max(0),
  arrayMinSize: () => classValidator.ArrayMinSize(0),
  arrayMaxSize: () => classValidator.ArrayMaxSize(0),
};

const originals = new Map<string, Validator>();

/** Whether a validator is class-validator's own of that name. Where that cannot be told, it is not. */
export function isGenuine(name: string, validator: Validator): boolean {
  const decorator = Object.hasOwn(DECORATORS, name) && DECORATORS[name];
  if (!decorator) return false;
  const original = originals.get(name) ?? validatorOf(decorator());
  originals.set(name, original);
  // Traces that are too short to tell a wrapper from the original prove nothing.
  const wrapper: Validator = { validate: (value, args) => original.validate(value, args) };
  const [seen, expected, control] = [validator, original, wrapper].map(traceOf);
  return seen === expected && expected !== control;
}

function validatorOf(decorate: PropertyDecorator): Validator {
  class Probe {}
  decorate(Probe.prototype, 'value');
  const storage = classValidator.getMetadataStorage();
  const [{ constraintCls }] = storage.getTargetValidationMetadatas(Probe, '', false, false);
  return new (constraintCls as new () => Validator)();
}

/** The stack at the moment when a validator first looks into its value or its arguments. */
function traceOf(validator: Validator): string | undefined {
  let trace: string | undefined;
  const note = (): null => ((trace ??= new Error().stack), null);
  const watched = new Proxy({}, { get: note, getPrototypeOf: note });
  try {
    void Promise.resolve(validator.validate(watched, watched as ValidationArguments)).catch(() => undefined);
  } catch {
    // It has looked by then.
  }
  return trace;
}
