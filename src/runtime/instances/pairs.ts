/** A map whose keys are pairs of values. */
export class PairMap<Value> {
  private readonly byFirst = new Map<unknown, Map<unknown, Value>>();

  get(first: unknown, second: unknown): Value | undefined {
    return this.byFirst.get(first)?.get(second);
  }

  set(first: unknown, second: unknown, value: Value): void {
    if (!this.byFirst.get(first)?.set(second, value))
      this.byFirst.set(first, new Map<unknown, Value>().set(second, value));
  }
}

/** Whether two values are one and the same. `NaN` is the same as itself, and 0 as -0. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
