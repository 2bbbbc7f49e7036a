/** The four places where a field's hook can run. */
export type HookName = 'beforeDeserialize' | 'afterDeserialize' | 'beforeSerialize' | 'afterSerialize';

/** The keys that the built-in serializers read from a context. */
export interface ContextOptions {
  /** The viewer's groups. `true` means all of them, with each grouped field optional. */
  groups?: readonly string[] | true;
  /** A dotted version, such as `'1.10'`. Without one, the fields of all versions are present and optional. */
  version?: string;
  /** Whether the value is a request: it decides on fields with `only: 'request'` and `only: 'response'`. */
  request?: boolean;
  /** Converts text and numbers to the declared type, in reading and in writing, where that loses nothing. */
  coerce?: boolean;
  /** `false` skips `min`, `max`, `pattern` and `validate`. That and `'sync'` skip async rules and loaded fields. */
  validate?: boolean | 'sync';
  /** Under `strict`, lets a value be written that lacks required fields, such as a row from a partial select. */
  incomplete?: boolean;
  /** What reading does with a key that names no field in the view. The default is `'ignore'`. */
  unknownKeys?: 'ignore' | 'error';
  /** The hooks to skip, except on fields whose `keepHooks` names them. */
  skipHooks?: boolean | readonly HookName[];
}

/** Any value. It reaches every serializer and hook as it is. An editor offers the keys that every registry heeds. */
export type Context = Omit<ContextOptions, 'incomplete'> | NonNullable<unknown> | null;
