const ROUNDS = 21;

/** Results land here, so that the optimizer cannot drop the work that made them. */
export const sink = { value: undefined };

let loops = 0;

/** Each task gets a loop of its own: a shared one would see every task at one call site, and inline none. */
function loopFor(task) {
  const body = `// ${loops++} ${task.name}
    const start = process.hrtime.bigint();
    for (let i = 0; i < calls; i++) sink.value = task();
    return Number(process.hrtime.bigint() - start);`;
  return new Function('task', 'sink', `return (calls) => { ${body} }`)(task, sink);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Warms named tasks up for as long as 25 rounds take, and settles how many calls of each fill a round. */
export function warmUp(tasks, roundNs = 20e6) {
  return Object.entries(tasks).map(([name, task]) => {
    const loop = loopFor(task);
    let calls = 1;
    for (let spent = 0, round = 0; spent < 25 * roundNs || (round < 25 && calls > 1); round++) {
      const time = loop(calls);
      spent += time;
      calls = Math.max(1, Math.min(calls * 10, Math.round((calls * roundNs) / time)));
    }
    return { name, loop, calls };
  });
}

/** The median nanoseconds that a call of each warm task takes. Rounds are interleaved, so drift hits all tasks alike. */
export function time(runners) {
  const times = new Map(runners.map((runner) => [runner, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of round % 2 ? runners.toReversed() : runners) {
      times.get(runner).push(runner.loop(runner.calls) / runner.calls);
    }
  }
  return Object.fromEntries(runners.map((runner) => [runner.name, median(times.get(runner))]));
}

export function measure(tasks) {
  return time(warmUp(tasks));
}
