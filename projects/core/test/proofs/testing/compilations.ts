import { Session } from 'node:inspector';

/**
 * Counts the source that is compiled from strings during an action. The debugger is told of all of it, by whichever
 * road it comes: `eval`, `Function`, or some function's `constructor`.
 */
export async function compilationsDuring(action: (counts: { compiled: number; failed: number }) => unknown) {
  const counts = { compiled: 0, failed: 0 };
  const session = new Session();
  session.connect();
  // Enabling it reports the scripts that exist already, so the listeners come after.
  session.post('Debugger.enable');
  session.on('Debugger.scriptParsed', ({ params }) => (params.hasSourceURL || !params.url) && counts.compiled++);
  session.on('Debugger.scriptFailedToParse', () => counts.failed++);
  try {
    await action(counts);
    return counts;
  } finally {
    session.disconnect();
  }
}
