import type { Dictionary } from "../../runtime/core/objects.js";
import type { CodecOf } from "../../runtime/model/kinds.js";
import type { Input, Plan } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import type { Shape } from "../../runtime/model/shape/shape.js";
import { isUnchanged } from "../../runtime/types/unchanged.js";
import type { Generated } from "../mode.js";
import { giveUp, type Site } from "../site.js";
import { FunctionSource, lines } from "../source.js";
import { fieldFunctions, insertInOrder } from "../sparse.js";
import { arranger, respellingTest } from "./arrange.js";
import { assignments, constructCall, createInstance } from "./instance.js";
import { readInput } from "./object.js";

type Shaped = CodecOf<"model" | "object" | "partial">;

/** The value of a field, by the field's index in its shape. */
export interface Found {
  readonly index: number;
  value: unknown;
}

/** Stores each value in turn. Where no constructor runs, objects differ in layout, and a store by name is the slowest. */
function storeFound(source: FunctionSource, { fields, options }: Shape, isModel: boolean, target: string): string {
  const cases = fields.map(
    (field, index) =>
      `case ${index}: ${assignments(source, [{ field, variable: "value", certain: true }], target)} break;`,
  );
  const setters = fields.map(({ set, hidden }) => (isModel || !hidden ? set : undefined));
  return lines(
    "for (let place = 0; place < found.length; place++) {",
    "const { index, value } = found[place];",
    "if (value !== undefined)",
    isModel && options.construct !== false
      ? lines("switch (index) {", ...cases, "}")
      : `${source.constant(setters, "setters")}[index]?.(${target}, value);`,
    "}",
  );
}

/** Makes what a type makes of the values that were found. */
function instanceMaker(codec: Shaped): (found: Found[]) => unknown {
  const source = new FunctionSource();
  const shape = codec.shape();
  const build = (...statements: string[]): ((found: Found[]) => unknown) =>
    source.build("found", lines(...statements), true);
  if (codec.kind !== "model")
    return build("const object = {};", storeFound(source, shape, false, "object"), "return object;");
  if (shape.options.construct) {
    const gather = "const values = []; for (const { index, value } of found) values[index] = value;";
    return build(gather, `return ${constructCall(source, codec, "values")};`);
  }
  const create = build(createInstance(source, codec, "found", (target) => storeFound(source, shape, true, target)));
  const defaults = shape.fields.flatMap(({ makeDefault }, index) => (makeDefault ? [{ index, makeDefault }] : []));
  return (found) => {
    for (const { index, makeDefault } of defaults) {
      const given = found.find((each) => each.index === index);
      if (!given) insertInOrder(found, { index, value: makeDefault() });
      else if (given.value === undefined) given.value = makeDefault();
    }
    return create(found);
  };
}

/** Makes the result from the values that were read, in the order of the fields. It gives up if a required one is absent. */
export function sparseMaker(codec: Shaped, { read, shape }: Plan): (found: Found[]) => unknown {
  const make = instanceMaker(codec);
  const required = read.filter(({ field }) => field.required).length;
  if (required === 0) return make;
  return (found) => {
    let missing = required;
    for (const { index, value } of found) if (value !== undefined && (shape.fields[index] as Field).required) missing--;
    return missing === 0 ? make(found) : giveUp();
  };
}

/** Finds the wire value of each field that an object has. */
function wireFinder(plan: Plan): (wire: Dictionary) => Found[] {
  const arrange = arranger(plan);
  const isRespelled = respellingTest(plan);
  const arranged = (wire: Dictionary): Found[] =>
    arrange(wire).flatMap((value, position) =>
      value === undefined ? [] : { index: (plan.read[position] as Input).index, value },
    );
  return (wire) => {
    if (plan.lenientKeys && isRespelled(wire)) return arranged(wire);
    const found: Found[] = [];
    for (const key of Object.getOwnPropertyNames(wire)) {
      const route = plan.keys.get(key);
      if (typeof route === "object" && route.names[0] === key)
        insertInOrder(found, { index: route.index, value: wire[key] });
      else if (route !== "skip" && (route !== undefined || plan.rejectsUnknown)) return arranged(wire);
    }
    return found;
  };
}

/** The reader of a sparse type, for an object literal. */
export function sparseReader(site: Site, codec: Shaped, plan: Plan): Generated {
  const find = wireFinder(plan);
  const make = sparseMaker(codec, plan);
  const inputs = plan.shape.fields.map((field) => plan.read.find((input) => input.field === field));
  const readers = fieldFunctions(site, inputs, (inner, input) =>
    lines(readInput(inner, plan, input as Input, "value"), "return value;"),
  );
  return (wire, depth, call) => {
    const found = find(wire as Dictionary);
    for (const each of found) {
      if (isUnchanged((inputs[each.index] as Input).unchanged, each.value)) continue;
      each.value = (readers[each.index] as Generated)(each.value, depth, call);
    }
    return make(found);
  };
}
