import type { Output } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { isOptionalFlatten, writeFlattened } from "../../runtime/model/walk/write.js";
import { writingStep } from "../handover.js";
import { argumentsAt, deeper, givingUp, type Site } from "../site.js";
import { asLiteral, lines } from "../source.js";
import { writeData } from "./data.js";

/** A field that is written, and the variable that holds its value. */
export interface LoadedField {
  readonly output: Output;
  readonly field: Field;
  readonly key: string;
  readonly variable: string;
  /** The statements that load the value, and leave `undefined` where it is to be left out. */
  readonly load: string;
  readonly certain: boolean;
  /** The place of the value. */
  readonly site: Site;
}

/** Loads a field of the object in `value`. `property` is the expression for its property's name. */
export function loadedField(
  outer: Site,
  output: Output,
  property: string = asLiteral(output.field.property),
): LoadedField {
  const { source, mode } = outer;
  const { field, mustBeSet, excludes, skipsNull, omits } = output;
  const variable = source.name("field");
  const value = field.direct && !field.isTag ? `value[${property}]` : `${source.constant(field.get, "get")}(value)`;
  const tests = [...excludes, ...(omits ? [omits] : [])].map(
    (test) => `${source.constant(test, "leavesOut")}(${variable})`,
  );
  if (skipsNull) tests.unshift(`${variable} === null`);
  const load = lines(
    `let ${variable} = ${value};`,
    mustBeSet && `if (${variable} === undefined) ${givingUp(outer)}`,
    tests.length > 0 && `if (${variable} !== undefined && (${tests.join(" || ")})) ${variable} = undefined;`,
  );
  const site = deeper({ ...outer, mode: mode.under(output.policy) }, field.path.length);
  return { output, field, key: field.name, variable, load, certain: mustBeSet && !tests.length, site };
}

/** Statements that run only where a field has a value to write. */
export function ifSet({ certain, variable }: LoadedField, ...statements: string[]): string {
  return certain ? lines(...statements) : lines(`if (${variable} !== undefined) {`, ...statements, "}");
}

/** Statements that replace a field's value with its JSON data. */
export function fieldAsData({ field, site, variable }: LoadedField): string {
  if (!isOptionalFlatten(field)) return writeData(site, field.codec, variable);
  const { source, mode } = site;
  const walk = writingStep(mode, { write: (value, at) => writeFlattened(field, value, at) });
  const given = source.name("given");
  return lines(
    `const ${given} = ${variable};`,
    writeData(site, field.codec, variable),
    `if (Object.keys(${variable}).length === 0) ${variable} = ${source.constant(walk, "walk")}(${argumentsAt(site, given)});`,
  );
}
