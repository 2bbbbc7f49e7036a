import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Outside the checkout, so that nothing resolves through the project's own node_modules. */
const scratch = mkdtempSync(join(tmpdir(), 'wireform-'));

process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** An empty folder that lasts as long as this process. */
export function newFolder(name: string): string {
  return mkdtempSync(join(scratch, `${name}-`));
}
