// An issue's path holds the sender's keys, and a schema's message may quote them. An error goes back to that sender, so
// its size must not be theirs to choose.
import type { Issue } from './issue.js';

const MAX_KEY = 256;
const MAX_PATH = 4096;
const MAX_MESSAGE = 1000;

/** The most bytes that the issues of one error take as JSON, though the first is always kept. */
const MAX_BYTES = 60_000;

/** Room for the parts of an issue that are always short, such as its code and position. */
const OTHER_BYTES = 150;

/** As many of the first issues as fit, each with its keys and its message cut to size. */
export function cutToSize(issues: readonly Issue[]): Issue[] {
  const kept: Issue[] = [];
  let bytes = 0;
  for (const issue of issues) {
    const keyLength = Math.min(MAX_KEY, MAX_PATH / issue.path.length);
    const path = issue.path.map((key) => (typeof key === 'string' ? shortened(key, keyLength) : key));
    const short = { ...issue, path, message: shortened(String(issue.message), MAX_MESSAGE) };
    bytes += bytesOf(short);
    if (bytes > MAX_BYTES && kept.length) break;
    kept.push(short);
  }
  return kept;
}

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** No character outside ASCII takes more than three bytes for each of its units. */
function bytesOf({ path, message, params }: Issue): number {
  return JSON.stringify([path, message, params?.allowed]).replace(/[^ -~]/g, '...').length + OTHER_BYTES;
}
