/** The nearest pair of equal lines from a position in each text, as how many lines each passes over to get there. */
function nextMatch(before: readonly string[], after: readonly string[], old: number, now: number): [number, number] {
  for (let distance = 1; distance < before.length - old + after.length - now; distance++) {
    for (let removed = 0; removed <= distance; removed++) {
      const line = before[old + removed];
      if (line !== undefined && line === after[now + distance - removed]) return [removed, distance - removed];
    }
  }
  return [before.length - old, after.length - now];
}

/** The changed lines of a file, as a unified diff with no context. */
export function diffOf(file: string, oldText: string, newText: string): string {
  const [before, after] = [oldText.split("\n"), newText.split("\n")];
  const lines = [`--- ${file}`, `+++ ${file}`];
  for (let old = 0, now = 0; old < before.length || now < after.length; old++, now++) {
    if (before[old] === after[now]) continue;
    const [removed, added] = nextMatch(before, after, old, now);
    lines.push(`@@ -${removed ? old + 1 : old},${removed} +${added ? now + 1 : now},${added} @@`);
    lines.push(...before.slice(old, old + removed).map((line) => `-${line}`));
    lines.push(...after.slice(now, now + added).map((line) => `+${line}`));
    old += removed;
    now += added;
  }
  return `${lines.join("\n")}\n`;
}
