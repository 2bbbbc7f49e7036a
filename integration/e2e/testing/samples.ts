// GitHub's bodies, and what the API must make of them. This is written out by hand: no wireform checks itself here.
import { createRequire } from 'node:module';
import { ADMIN, LEGACY } from './system.js';

const definitions = createRequire(import.meta.url)('@octokit/webhooks-examples');

const date = (value) => (value === null ? null : new Date(typeof value === 'number' ? value * 1000 : value));

const issueOf = ({ number, title, state, labels = [], closed_at }) => ({
  number,
  title,
  state,
  labels: labels.map(({ name }) => ({ name })),
  closedAt: date(closed_at),
});

const subjects = {
  issues: ({ issue }) => ({ issue: issueOf(issue) }),
  issue_comment: ({ issue, comment }) => ({
    issue: issueOf(issue),
    comment: { body: comment.body, createdAt: date(comment.created_at) },
  }),
  pull_request: ({ pull_request: { number, title, state, draft, merged_at } }) => ({
    pullRequest: { number, title, state, draft, mergedAt: date(merged_at) },
  }),
  release: ({ release: { tag_name, name, prerelease, published_at } }) => ({
    release: { tagName: tag_name, name, prerelease, publishedAt: date(published_at) },
  }),
  push: ({ ref, commits }, isAdmin) => ({
    ref,
    commits: commits.map(({ message, timestamp, author }) => ({
      message,
      committedAt: date(timestamp),
      author: { name: author.name, email: isAdmin ? author.email : undefined },
    })),
  }),
};

/** In the order in which the API takes them in. */
export const samples = Object.keys(subjects)
  .flatMap((kind) => definitions.find(({ name }) => name === kind).examples.map((body) => ({ kind, body })))
  .map((sample, index) => ({ ...sample, id: index + 1 }));

export const pushWithCommits = samples.findLast(({ body }) => body.commits?.length);

export function expectedEvent({ id, kind, body }, { isAdmin = false, isLegacy = false } = {}) {
  const { action, sender, repository } = body;
  const event = {
    kind,
    id,
    action,
    sender: { login: sender.login, siteAdmin: sender.site_admin },
    repository: { fullName: repository.full_name, private: repository.private, createdAt: date(repository.created_at) },
    ...subjects[kind](body, isAdmin),
  };
  return onWire(event, isLegacy);
}

export function onWire(value, isLegacy: boolean) {
  return JSON.parse(JSON.stringify(isLegacy ? inLegacyFormat(value) : value));
}

function inLegacyFormat(value) {
  if (typeof value === 'boolean') return Number(value);
  if (value instanceof Date) return value.getTime() / 1000;
  if (Array.isArray(value)) return value.map(inLegacyFormat);
  if (!value || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key[0].toUpperCase() + key.slice(1), inLegacyFormat(item)]),
  );
}

/** The legacy back end's first user, as an admin sees it. */
export const firstUser = {
  id: 1,
  displayName: 'Sample User One',
  email: 'one@example.com',
  active: true,
  joinedAt: new Date('2020-01-01'),
  revision: 1,
};

/** Each format and view, with the headers that ask for it. */
export const viewers = [false, true].flatMap((isLegacy) =>
  [false, true].map((isAdmin) => ({
    name: `${isAdmin ? 'an admin' : 'the public'} in ${isLegacy ? 'legacy-api' : 'the default format'}`,
    isLegacy,
    isAdmin,
    headers: { accept: isLegacy ? LEGACY : 'application/json', ...(isAdmin && ADMIN) },
  })),
);
