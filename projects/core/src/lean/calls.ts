import { DEFAULT_ENGINE } from '#default-engine';
import type { CallSetup } from '../calls/call-setup.js';
import { runToRead } from '../calls/requests.js';
import { Run } from '../calls/run.js';
import { execute } from '../calls/user-code.js';
import type { Context, Infer, SerializeInput, Type } from '../index.js';
import { READ, WRITE } from '../plans/mode.js';
import type { RecentViews } from '../registry/recent-views.js';
import { areAlike } from '../values/alike.js';
import { copy } from '../values/copy.js';
import { checkLeanOptions, leanViews, type LeanSettings } from './setup.js';

/** The options of `read` and `write`. */
export interface LeanOptions extends LeanSettings {
  /** The format of this call. */
  format?: string | null;
  /** The context of this call, which chooses the view. */
  context?: Context;
}

/**
 * Reads plain data as a type, as a registry's `deserialize` does.
 *
 * @example
 * ```ts
 * const user = read(User, await response.json(), { strict: true });
 * ```
 */
export function read<const T extends Type>(type: T, data: unknown, options?: LeanOptions): Infer<T> {
  const run = runToRead(setUp(options), type, 'data');
  return execute(run.setup.plans.converter(type, READ), data, run) as Infer<T>;
}

/** Writes an instance or a plain row as a type, as a mapper's `serialize` does. */
export function write<const T extends Type>(type: T, value: SerializeInput<Infer<T>>, options?: LeanOptions): unknown {
  const setup = setUp(options);
  return execute(setup.plans.converter(type, WRITE), value, new Run(setup));
}

const CALL_OPTIONS = ['format', 'context'];
const MAX_RECENT = 16;

/** Options are often written anew at each call, so their plans are found again by what they say. */
const recent: { readonly settings: LeanSettings; readonly views: RecentViews }[] = [];

function setUp(options: LeanOptions = {}): CallSetup {
  checkLeanOptions('The call', options, CALL_OPTIONS);
  const { format = null, context = null, formats, strict, use = [] } = options;
  let known = recent.find(({ settings }) => {
    const isSameUse = settings.use!.length === use.length && use.every((each, index) => each === settings.use![index]);
    return settings.strict === strict && isSameUse && areAlike(settings.formats, formats);
  });
  if (!known) {
    const settings = { formats: copy(formats) as typeof formats, strict, use: [...use] };
    known = { settings, views: leanViews(options, DEFAULT_ENGINE) };
    if (recent.unshift(known) > MAX_RECENT) recent.pop();
  }
  return known.views.setUp(format, context);
}
