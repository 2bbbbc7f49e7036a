import { execFileSync } from 'node:child_process';

/** The JSON that a module prints in a process with a small heap. It may call `gc`. */
export function printedWithin(megabytes: number, script: string) {
  const flags = [`--max-old-space-size=${megabytes}`, '--expose-gc', '--input-type=module', '--eval', script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }));
}
