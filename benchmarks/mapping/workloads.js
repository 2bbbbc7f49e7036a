import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

function webhookObjects(key) {
  const events = createRequire(import.meta.url)('@octokit/webhooks-examples');
  const names = key === 'issue' ? ['issues', 'issue_comment'] : [key];
  return events.filter(({ name }) => names.includes(name)).flatMap(({ examples }) => examples.map((body) => body[key]));
}

/** Each workload gives an array of rows. `path` is that of citm_catalog.json. */
export const workloads = {
  issues: () => webhookObjects('issue'),
  'pull requests': () => webhookObjects('pull_request'),
  performances: (path) => path && JSON.parse(readFileSync(path, 'utf8')).performances,
};
