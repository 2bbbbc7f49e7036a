import type { TypeDescriptor } from '../declarations/type.js';
import { spelling } from '../types/spelling.js';

const DOT_NET_DATE = /^\/Date\((-?\d{1,16})(?:[+-]\d{4})?\)\/$/;
const EXPECTED = 'a date such as /Date(86400000)/';

/** A `Date` as ASP.NET and OData 2 spell it: `/Date(86400000+0100)/`. The offset does not move it, and is not written. */
export const dotNetDate: TypeDescriptor<Date> = /* @__PURE__ */ spelling<Date>({
  name: 'Date',
  holds: 'date',
  schema: { type: 'string', pattern: DOT_NET_DATE.source },
  read(data, run) {
    if (typeof data !== 'string') return run.mismatch(EXPECTED, data);
    const date = new Date(Number(DOT_NET_DATE.exec(data)?.[1]));
    return Number.isNaN(date.getTime()) ? run.report('invalid_value', `Expected ${EXPECTED}.`) : date;
  },
  write: (date) => `/Date(${date.getTime()})/`,
});
