import type { Context } from "../../core/context.js";
import { descriptorOf } from "../../core/objects.js";
import { FAIL } from "../../core/type.js";
import type { Field } from "../shape/field.js";
import { assign } from "../walk/construct.js";

/** Work put off until the whole input has been read. It runs at the place, and in the scope, where it was met. */
type Step = (at: Context) => void;

function later({ path, secret, shown, wording }: Context, run: Step): Step {
  const place = [...path];
  return (at) => {
    at.path.splice(0, at.path.length, ...place);
    run(at.with({ secret, shown, wording }));
  };
}

/** Puts an object's own properties back as they are now. */
function restorer(target: object): () => void {
  const saved = Object.getOwnPropertyDescriptors(target);
  return () => {
    for (const key of Reflect.ownKeys(target)) if (!Object.hasOwn(saved, key)) Reflect.deleteProperty(target, key);
    for (const key of Reflect.ownKeys(saved)) {
      const { value } = saved[key as string] as PropertyDescriptor;
      // Assigning tells a reactive proxy of the change, which defining would not.
      if (Object.hasOwn(target, key) && !Object.is(Object.getOwnPropertyDescriptor(target, key)?.value, value)) {
        Reflect.set(target, key, value);
      }
      Reflect.defineProperty(target, key, saved[key as string] as PropertyDescriptor);
    }
  };
}

/** The changes of one call of `patch`. They are gathered while the input is read, and then made all together or not at all. */
export class Changes {
  private readonly assignments: { readonly step: Step; readonly isSetter: boolean }[] = [];
  /** Fields' rules for nested models that change in place, and that need no setter to have run. */
  private readonly earlyRules: Step[] = [];
  private readonly rules: Step[] = [];
  private readonly targets = new Set<object>();
  private readonly undo: (() => void)[] = [];
  /** How many of the assignments run a setter. */
  setters = 0;

  set(field: Field, target: object, value: unknown, at: Context): void {
    const isSetter = field.direct ? !!descriptorOf(target, field.property)?.set : !field.hidden;
    const step = later(at, (inside) => {
      const previous = field.get(target);
      if ((Object.is(previous, value) && !field.isTag) || assign(field, target, value, inside) === FAIL) return;
      // Restoring the properties undoes most setters. Only the setter itself reaches `#private` storage.
      if (isSetter) this.undo.push(() => Object.is(field.get(target), previous) || field.set?.(target, previous));
    });
    if (isSetter && !Object.is(field.get(target), value)) this.setters++;
    this.targets.add(target);
    this.assignments.push({ step, isSetter });
  }

  /** Adds a rule that needs the changed instance. An `early` one is checked before any setter runs. */
  check(rule: Step, early: boolean, at: Context): void {
    (early ? this.earlyRules : this.rules).push(later(at, rule));
  }

  /** Makes the changes and runs the rules. If one fails, it undoes the changes. */
  commit(at: Context): unknown {
    const restorers = [...this.targets].map(restorer);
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
        // A rehearsal with the plain properties. The real run starts afresh, so that it goes in the declared order.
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
