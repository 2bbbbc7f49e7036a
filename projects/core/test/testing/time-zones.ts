/** Runs the enclosing specs with the process's clock in another time zone. */
export function useTimeZone(zone) {
  let original;
  beforeEach(() => {
    original = process.env.TZ;
    process.env.TZ = zone;
  });
  afterEach(() => {
    if (original === undefined) delete process.env.TZ;
    else process.env.TZ = original;
  });
}
