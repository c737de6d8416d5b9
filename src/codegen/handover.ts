import { Context } from "../runtime/core/context.js";
import type { Scope } from "../runtime/core/scope.js";
import { shared } from "../runtime/core/shared.js";
import { type Codec, FAIL } from "../runtime/core/type.js";
import type { ValidateResult } from "../runtime/model/shape/options.js";
import type { Shape } from "../runtime/model/shape/shape.js";
import { runRulesOn } from "../runtime/model/walk/rules.js";
import { runValidate } from "../runtime/model/walk/validate.js";
import type { Generated, Mode } from "./mode.js";
import type { DigitFinder } from "./scan/tokens/digits.js";
import { giveUp } from "./site.js";

/** Runs one step of the walker. Whatever issue it files, the whole call is left to the walker, which words it in place. */
function orGiveUp(result: unknown, at: Context): unknown {
  if (result !== FAIL) return result;
  at.issues.length = 0;
  return giveUp();
}

type WalkerStep = (value: unknown, at: Context) => unknown;

function runStep(step: WalkerStep, value: unknown, depth: number, mode: Mode, scope: Partial<Scope>): unknown {
  const at = new Context(mode.options, scope);
  for (let level = 0; level < depth; level++) at.path.push(0);
  shared.openCalls++;
  try {
    return orGiveUp(step(value, at), at);
  } finally {
    shared.openCalls--;
  }
}

/** Hands one value to a step of the walker's reading. `call` has the digits of the text, if the input was text. */
export function readingStep(mode: Mode, lenient: boolean, step: WalkerStep): Generated {
  return (wire, depth, call) => {
    const spelling: Scope["spelling"] = call ? (_, number) => (call as DigitFinder).of(number) : undefined;
    return runStep(step, wire, depth, mode, { policy: mode.policy, lenient, spelling, bare: undefined });
  };
}

/** Hands one value to the walker to write. `call` stands in for bare digits. */
export function writingStep(mode: Mode, codec: Pick<Codec, "write">): Generated {
  const step: WalkerStep = (value, at) => codec.write(value, at);
  return (value, depth, call) => {
    const bare = call as Scope["bare"];
    return runStep(step, value, depth, mode, { policy: mode.policy, lenient: false, spelling: undefined, bare });
  };
}

// A leaf needs no path and calls nothing that could come back here, so a few contexts serve them all.
let digits: string | DigitFinder | undefined;
const spelling: Scope["spelling"] = (_, wire) => (typeof digits === "object" ? digits.of(wire) : digits);
const strictLeaf = new Context({}, { spelling });
const lenientLeaf = new Context({}, { spelling, lenient: true });
let writtenLeaf = new Context({});

/** Reads a scalar by its own type. `spelled` is its digits, or the way to find them. */
export function readLeaf(codec: Codec, wire: unknown, lenient: boolean, spelled: typeof digits): unknown {
  const at = lenient ? lenientLeaf : strictLeaf;
  digits = spelled;
  try {
    return orGiveUp(codec.read(wire, at), at);
  } finally {
    digits = undefined;
  }
}

/** Writes a scalar by its own type. */
export function writeLeaf(codec: Codec, value: unknown, bare: Scope["bare"]): unknown {
  if (writtenLeaf.bare !== bare) writtenLeaf = new Context({}, { bare });
  return orGiveUp(codec.write(value, writtenLeaf), writtenLeaf);
}

/** Runs the rules that a type has on top of its base. */
export function mustSatisfy(value: unknown, { check }: NonNullable<Codec["constraint"]>): void {
  orGiveUp(check(value, strictLeaf), strictLeaf);
}

/** Runs a class's `rules` on the values of its fields. */
export function mustPassRules(shape: Shape, values: readonly unknown[]): void {
  if (!runRulesOn(shape, values, strictLeaf)) orGiveUp(FAIL, strictLeaf);
}

/** Runs a `validate` hook. */
export function mustPass(value: unknown, hook: (value: unknown) => ValidateResult): void {
  orGiveUp(runValidate(value, hook, "", strictLeaf), strictLeaf);
}
