/**
 * Weighs the outcomes of one release's specs against its exceptions. An excepted spec counts as neither passed nor failed.
 * Only where `ranAll` can it tell that an exception names no spec.
 */
export function verdictOf({ specs, faults, ranAll }, exceptions) {
  const excepted = [];
  const failures = [...faults];
  let passed = 0;

  for (const spec of specs) {
    const exception = exceptions.find((entry) => entry.spec === spec.name);
    if (exception && spec.passed) failures.push(`${spec.name}\nIt is excepted, but passes. Remove its exception.`);
    else if (exception) excepted.push(exception);
    else if (spec.passed) passed++;
    else failures.push([spec.name, ...spec.messages].join('\n'));
  }
  for (const { spec, reason } of exceptions) {
    if (ranAll && !specs.some(({ name }) => name === spec)) {
      failures.push(`${spec}\nIt is excepted, but the release has no spec of this name.`);
    }
    if (!reason?.trim()) failures.push(`${spec}\nIts exception gives no reason.`);
  }
  return { passed, excepted, failures };
}
