import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    contenders: { type: 'string', default: '' },
    payloads: { type: 'string', default: '' },
    jobs: { type: 'string', default: '' },
    processes: { type: 'string', default: '3' },
    round: { type: 'string', default: '10' },
  },
});

/**
 * The command line. `--contenders`, `--payloads` and `--jobs` are patterns of the names to keep, and `--round` is in
 * milliseconds. What is left out is not warmed up either, so a narrow run can flatter code that the payloads share.
 */
export const options = {
  catalog: positionals[0],
  contenders: new RegExp(values.contenders),
  payloads: new RegExp(values.payloads),
  jobs: new RegExp(values.jobs),
  processes: Number(values.processes),
  roundNs: Number(values.round) * 1e6,
};
