/** A number with two decimals if it is small, and about three digits if it is not. */
export function figure(value) {
  if (value < 100) return value.toFixed(value < 10 ? 2 : 1);
  return Number(value.toPrecision(3)).toLocaleString("en");
}

/** A Markdown table, with figures in all but its first column. */
export function table(heading, rows) {
  const rule = heading.map((_, index) => (index ? "---:" : "---"));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function printTable(heading, rows) {
  console.log(`${table(heading, rows)}\n`);
}

/** Prints each contender's time on each workload, as a multiple of the first contender's. */
export function printJob(job, byWorkload) {
  const [baseline, ...others] = Object.keys(Object.values(byWorkload)[0]);
  printTable(
    [job, `${baseline}, in µs`, ...others],
    Object.entries(byWorkload).map(([workload, times]) => [
      workload,
      figure(times[baseline] * 1000),
      ...others.map((name) => figure(times[name] / times[baseline])),
    ]),
  );
}
