/** All that the roots lead to, each after what it needs, as far as recursion allows. */
export function inDependencyOrder<T>(roots: readonly T[], needs: (item: T) => readonly T[]): T[] {
  const ordered: T[] = [];
  const seen = new Set<T>();
  // A stack of its own: in a large API, one chain of references runs through thousands of schemas.
  const stack: { item?: T; waiting: T[] }[] = [{ waiting: [...roots].reverse() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const item = top.waiting.pop();
    if (item === undefined) {
      stack.pop();
      if (top.item !== undefined) ordered.push(top.item);
    } else if (!seen.has(item)) {
      seen.add(item);
      stack.push({ item, waiting: [...needs(item)].reverse() });
    }
  }
  return ordered;
}
