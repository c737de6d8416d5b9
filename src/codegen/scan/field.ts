import { ABSENT, NULL } from "../../runtime/core/type.js";
import type { Input, Plan } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { readFields } from "../../runtime/model/walk/read.js";
import { stringType } from "../../runtime/types/strings/string.js";
import { unwrap } from "../../runtime/types/wrappers/optional.js";
import { mustPass, readingStep } from "../handover.js";
import { alwaysYields } from "../read/object.js";
import { deeper, giveUp, givingUp, type Site } from "../site.js";
import { lines } from "../source.js";
import { isEmptyStringNext, scanScalar, takesNull } from "./tokens/structure.js";
import { calling, scanValue } from "./value.js";

/** Whether a field's value may have chosen its object's type. The first of two did that, while the last one counts. */
export function mayChooseType({ isTag, codec }: Field): boolean {
  const { kind } = unwrap(codec);
  return isTag || kind === "literal" || kind === "enum" || kind === "names";
}

/** The expression that has the walker read one field, from an object that holds only `wire`, under the given keys. */
export function readAlone(site: Site, plan: Plan, input: Input, keys: readonly string[], wire: string): string {
  const alone: Plan = { ...plan, runsRules: false, read: [input] };
  const step = readingStep(site.mode, plan.lenientValues, (scalar, at) => {
    const object = keys.reduceRight((inner, key) => ({ [key]: inner }), scalar);
    const values = readFields(alone, object, at);
    return Array.isArray(values) ? values[input.index] : giveUp();
  });
  return `${site.source.constant(step, "readAlone")}(${wire}, depth, call)`;
}

/** Statements that read a field's value, which is next, into a variable. `outer` is the place of the field's object. */
export function scanField(outer: Site, plan: Plan, input: Input, variable: string): string {
  const { field, nullIsAbsent, blankIsAbsent } = input;
  const site = deeper({ ...outer, lenient: input.lenient }, field.path.length);
  const mayBeUnset = field.forms & ABSENT || field.isDefault;
  const skipsNull = nullIsAbsent || (blankIsAbsent && !(field.forms & NULL));
  const skipsEmpty = blankIsAbsent && unwrap(field.codec) !== stringType;
  const readEmpty = (): string => readAlone(outer, plan, input, field.path, calling(site, scanScalar));
  return lines(
    skipsNull && `if (${calling(site, takesNull)}) ${variable} = undefined; else`,
    skipsEmpty && `if (${calling(site, isEmptyStringNext)}) ${variable} = ${readEmpty()}; else`,
    "{",
    scanValue(site, field.codec, variable),
    !mayBeUnset && !alwaysYields(field.codec) && `if (${variable} === undefined) ${givingUp(site)}`,
    field.validate && `${calling(site, mustPass, variable, site.source.constant(field.validate, "validate"))};`,
    "}",
  );
}
