/** `JSON.stringify` for plain data, except that `-0` keeps its sign. It is slower, so it serves only data that has one. */
export function stringifySigned(data: unknown): string {
  if (Array.isArray(data)) return `[${data.map(stringifySigned).join()}]`;
  if (typeof data !== 'object' || !data) return Object.is(data, -0) ? '-0' : JSON.stringify(data);
  const members = Object.entries(data).map(([key, value]) => `${JSON.stringify(key)}:${stringifySigned(value)}`);
  return `{${members.join()}}`;
}
