import { SerializationError } from '../../../core/src/index.js';

/** A member of a contract holds, or was sent, a value that its declaration refuses. `issues` lists all that is wrong. */
export class InvalidValueError extends SerializationError {
  /** Always `'InvalidValueError'`. */
  override name = 'InvalidValueError';

  constructor(
    /** The property of the first issue. */
    readonly memberName: string,
    message = `${memberName} is not valid.`,
    options?: ConstructorParameters<typeof SerializationError>[1],
  ) {
    super(message, { issues: [{ code: 'failed_validation', path: [memberName], message }], ...options });
  }
}
