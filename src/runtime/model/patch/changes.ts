import type { Context } from "../../core/context.js";
import { descriptorOf } from "../../core/objects.js";
import { FAIL } from "../../core/type.js";
import type { Field } from "../shape/field.js";
import { assign } from "../walk/construct.js";

/** Work that is deferred until all the input has been read. It runs with the path and scope where it was queued. */
type Step = (at: Context) => void;

function deferred({ path, secret, shown, wording }: Context, run: Step): Step {
  const place = [...path];
  return (at) => {
    at.path.splice(0, at.path.length, ...place);
    run(at.with({ secret, shown, wording }));
  };
}

/** Takes a snapshot of an object's own properties, and returns a function that restores it. */
function snapshot(target: object): () => void {
  const saved = Object.getOwnPropertyDescriptors(target);
  return () => {
    for (const key of Reflect.ownKeys(target)) if (!Object.hasOwn(saved, key)) Reflect.deleteProperty(target, key);
    for (const key of Reflect.ownKeys(saved)) {
      const { value } = saved[key as string] as PropertyDescriptor;
      // Assignment notifies a reactive proxy of the change, but `defineProperty` does not.
      if (Object.hasOwn(target, key) && !Object.is(Object.getOwnPropertyDescriptor(target, key)?.value, value)) {
        Reflect.set(target, key, value);
      }
      Reflect.defineProperty(target, key, saved[key as string] as PropertyDescriptor);
    }
  };
}

/** The changes of one `patch` call. They are collected while the input is read, then applied all or not at all. */
export class Changes {
  private readonly assignments: { readonly step: Step; readonly isSetter: boolean }[] = [];
  /** The `validate` hooks of fields whose nested model changes in place without running any setter. */
  private readonly earlyRules: Step[] = [];
  private readonly rules: Step[] = [];
  private readonly targets = new Set<object>();
  private readonly undo: (() => void)[] = [];
  /** How many of the assignments run a setter. */
  setters = 0;

  set(field: Field, target: object, value: unknown, at: Context): void {
    const isSetter = field.direct ? !!descriptorOf(target, field.property)?.set : !field.hidden;
    const step = deferred(at, (inside) => {
      const previous = field.get(target);
      if ((Object.is(previous, value) && !field.isTag) || assign(field, target, value, inside) === FAIL) return;
      // Restoring the properties undoes most setters, but only the setter itself can restore `#private` storage.
      if (isSetter) this.undo.push(() => Object.is(field.get(target), previous) || field.set?.(target, previous));
    });
    if (isSetter && !Object.is(field.get(target), value)) this.setters++;
    this.targets.add(target);
    this.assignments.push({ step, isSetter });
  }

  /** Queues a validation of the changed instance. An `early` one runs before any setter does. */
  check(rule: Step, early: boolean, at: Context): void {
    (early ? this.earlyRules : this.rules).push(deferred(at, rule));
  }

  /** Applies the changes and validates them. If anything fails, it rolls the changes back. */
  commit(at: Context): unknown {
    const restorers = [...this.targets].map(snapshot);
    const restore = (): void => {
      for (const put of restorers) put();
    };
    const passes = (steps: readonly Step[]): boolean => {
      for (const step of steps) step(at);
      return !at.issues.length;
    };
    const steps = this.assignments.map(({ step }) => step);
    let done = false;
    try {
      if (this.earlyRules.length) {
        // Do a dry run with the plain properties only. Then restore them, so that the real run assigns in declared
        // order.
        if (!passes(steps.filter((_, index) => !this.assignments[index]?.isSetter)) || !passes(this.earlyRules))
          return FAIL;
        restore();
      }
      done = passes(steps) && passes(this.rules);
      return done || FAIL;
    } finally {
      if (!done) {
        restore();
        for (const undo of this.undo.reverse()) at.with({ limit: 0 }).call("the setter", undo, undefined);
        restore();
      }
    }
  }
}
