// The parts of a release's check. Each is given the release's two folders, and gives the outcomes of its specs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runIn } from './commands.js';
import { outcomesOf } from './outcomes.js';

const tool = (name) => join(import.meta.dirname, name);
const jasmine = (folder, glob) => outcomesOf(folder, 'node', '--enable-source-maps', tool('jasmine.js'), glob);

export const SUITES = {
  // The type tests are among these, and so are the specs that read and write the release's golden files.
  specs: ({ today }) => jasmine(today, 'build/spec/projects/**/*.spec.js'),
  manual: ({ today }) => jasmine(today, 'build/spec/integration/docs/**/*.spec.js'),
  ssr: ({ today }) => jasmine(today, 'build/spec/integration/ssr/**/*.spec.js'),
  browser: ({ today }) => outcomesOf(today, 'ng', 'test', 'angular', '--karma-config', tool('karma.conf.js')),
  async stored({ version, released, today }) {
    await runIn(released, 'node', 'stored/write.js', version, join(today, 'stored/files.json'));
    return jasmine(today, 'stored/read.js');
  },
};

/** Runs a suite, or the specs in a folder or file of the release. It gives nothing if the release has no such path. */
export function runPart(part, checkout) {
  if (Object.hasOwn(SUITES, part)) return SUITES[part](checkout);
  const compiled = `build/spec/${part.replace(/\.ts$/, '.js')}`;
  if (!existsSync(join(checkout.today, compiled))) return undefined;
  return jasmine(checkout.today, part.endsWith('.ts') ? compiled : `${compiled}/**/*.spec.js`);
}
