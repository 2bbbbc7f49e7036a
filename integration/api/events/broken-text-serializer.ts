import { AbstractSerializer, SerializationError } from 'wireform';

/**
 * Refuses a webhook's text that has half of a surrogate pair. JSON can spell one but UTF-8 cannot, so a single such
 * event in the store would fail everyone's CSV. All other text goes on to the built-in reader.
 */
export class BrokenTextSerializer extends AbstractSerializer {
  types = [String];
  formats = ['github'];

  override supportsDeserialize(data: unknown): boolean {
    return typeof data === 'string' && /\p{Surrogate}/u.test(data);
  }
  override deserialize(): never {
    throw new SerializationError('Expected well-formed Unicode text.');
  }
  /** The built-in schemas hold. */
  schema(): undefined {}
}
