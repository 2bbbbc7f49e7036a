const ROUNDS = 21;
const ROUND_NS = 20e6;

/** Results land here, so that the optimizer cannot drop the work that made them. */
export const sink = { value: undefined };

/** Each task gets a loop of its own: a shared one would see every task at one call site, and inline none. */
function loopFor(task, index) {
  const body = `// ${index} ${task.name}
    const start = process.hrtime.bigint();
    for (let i = 0; i < calls; i++) sink.value = task();
    return Number(process.hrtime.bigint() - start);`;
  return new Function('task', 'sink', `return (calls) => { ${body} }`)(task, sink);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

let loops = 0;

/** The median nanoseconds a call of each named task takes. Rounds are interleaved, so drift hits all tasks alike. */
export function measure(tasks) {
  const runners = Object.entries(tasks).map(([name, task]) => {
    const loop = loopFor(task, loops++);
    let calls = 1;
    // This warms the task up for about half a second, and settles how many calls fill a round.
    for (let spent = 0; spent < 25 * ROUND_NS;) {
      const time = loop(calls);
      spent += time;
      calls = Math.max(1, Math.min(calls * 10, Math.round((calls * ROUND_NS) / time)));
    }
    return { name, loop, calls, times: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of round % 2 ? runners.toReversed() : runners)
      runner.times.push(runner.loop(runner.calls) / runner.calls);
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]));
}
