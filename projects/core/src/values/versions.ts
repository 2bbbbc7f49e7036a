export type Version = readonly number[];

/** The parts of a dotted version such as `'1.10'` or `'v2'`, or nothing for any other value. */
export function parseVersion(version: unknown): Version | undefined {
  const text = typeof version === 'number' ? String(version) : version;
  if (typeof text !== 'string' || !/^v?\d{1,15}(?:\.\d{1,15}){0,15}$/.test(text)) return undefined;
  return text.replace('v', '').split('.').map(Number);
}

/** Compares part by part. A part that is left out counts as zero. */
export function isBefore(version: Version, boundary: Version): boolean {
  for (let part = 0; part < version.length || part < boundary.length; part++) {
    const difference = (version[part] ?? 0) - (boundary[part] ?? 0);
    if (difference) return difference < 0;
  }
  return false;
}
