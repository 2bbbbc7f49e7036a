// Each test takes linear time: no expression can match one text in two ways.
import { parseDate } from '../dates/parse.js';
import type { TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { isUri } from '../values/uri.js';
import { wrapping } from './wrapping.js';

function stringFormat(format: string, expected: string, test: (text: string) => boolean): TypeDescriptor<string> {
  return descriptor((planner) =>
    wrapping(planner.plan(String), {
      format,
      reader: (read) => (data, run, depth) => {
        const text = read(data, run, depth);
        if (text === undefined || (typeof text === 'string' && test(text))) return text;
        return run.report('invalid_value', `Expected ${expected}.`, { format });
      },
    }),
  );
}

const EMAIL = /^[\w!#$%&'*+/=?^`{|}~.-]+@[a-zA-Z\d-]+\.[a-zA-Z\d.-]+$/;
/** A dot that does not stand between two words, or a hyphen at the end of a domain's label. */
const MISPLACED_DOT = /^\.|\.[.@]|\.$/;
const MISPLACED_HYPHEN = /[@.]-|-\.|-$/;

/** Most addresses pass this one test, which is kept to short text since each repetition takes some of the stack. */
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:\.[a-zA-Z\d]+)+$/;

function isEmail(text: string): boolean {
  if (text.length <= 254 && USUAL_EMAIL.test(text)) return true;
  return EMAIL.test(text) && !MISPLACED_DOT.test(text) && !MISPLACED_HYPHEN.test(text.slice(text.indexOf('@')));
}

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

/** An e-mail address in ASCII, whose domain has a dot. */
export const email: TypeDescriptor<string> = /* @__PURE__ */ stringFormat('email', 'an e-mail address', isEmail);

/** A UUID of any version, with hyphens. */
export const uuid: TypeDescriptor<string> = /* @__PURE__ */ stringFormat('uuid', 'a UUID', (text) => UUID.test(text));

/** An absolute URI (RFC 3986) of any scheme, which stays text. */
export const uri: TypeDescriptor<string> = /* @__PURE__ */ stringFormat('uri', 'an absolute URI', isUri);

/** A day that exists, such as `'2024-01-31'`, which stays text. */
export const isoDate: TypeDescriptor<string> = /* @__PURE__ */ stringFormat(
  'date',
  'a day that exists, such as 2024-01-31',
  (text) => text.length === 10 && !Number.isNaN(parseDate(text)),
);
