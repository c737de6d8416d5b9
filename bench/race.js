// In a browser there is no process, and so only the clock.
const { env = {}, cpuUsage = () => ({ user: 0, system: 0 }) } = globalThis.process ?? {};
const ROUNDS = Number(env.ROUNDS ?? 21);
const BATCH_MS = 15;
const WARM_UP_MS = Number(env.WARM_UP_MS ?? 300);
/** A contender that needs longer than this for all its rounds sits some of them out. */
const BUDGET_MS = 2000;

/** Results go here, so that the engine cannot leave out the work of making them. */
export const sink = new Array(16).fill(null);

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** A contender that makes each of `calls`, a list of `[function, input]`, in turn. */
export function calling(calls) {
  const functions = calls.map(([call]) => call);
  const inputs = calls.map(([, input]) => input);
  return (passes) => {
    for (let pass = 0; pass < passes; pass++) {
      for (let index = 0; index < inputs.length; index++) sink[index & 15] = functions[index](inputs[index]);
    }
    return passes * inputs.length;
  };
}

/** Takes the time on the clock, or the CPU time where that is less because another process had the core. */
async function batch(run, passes) {
  const usage = cpuUsage();
  const start = performance.now();
  const operations = await run(passes);
  const onClock = performance.now() - start;
  const { user, system } = cpuUsage(usage);
  const elapsed = Math.min(onClock, (user + system) / 1000 || onClock);
  return { elapsed, each: elapsed / operations };
}

/** Times the contenders in interleaved rounds, and gives each one's median milliseconds for an operation. */
export async function race(contenders) {
  const lanes = [];
  for (const [name, run] of Object.entries(contenders)) {
    let passes = 1;
    let each = 0;
    for (let warmUp = 0; warmUp < WARM_UP_MS; ) {
      const { elapsed } = await batch(run, passes);
      warmUp += elapsed;
      each = elapsed / passes;
      passes = Math.ceil(passes * Math.min(4, BATCH_MS / (elapsed || 0.001)));
    }
    // One pass of a large input allocates too little to meet its fair share of garbage collections.
    if (each < 200) passes = Math.max(passes, 4);
    const stride = Math.min(Math.ceil((each * passes * ROUNDS) / BUDGET_MS), Math.ceil(ROUNDS / 7));
    lanes.push({ name, run, passes, times: [], stride });
  }
  for (let round = 0; round < ROUNDS; round++) {
    lanes.push(lanes.shift());
    for (const lane of lanes) if (round % lane.stride === 0) lane.times.push((await batch(lane.run, lane.passes)).each);
  }
  sink.fill(null);
  return Object.fromEntries(
    Object.keys(contenders).map((name) => [name, median(lanes.find((lane) => lane.name === name).times)]),
  );
}
