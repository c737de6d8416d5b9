import { type Dictionary, setOwn } from "../../runtime/core/objects.js";
import type { CodecOf } from "../../runtime/model/kinds.js";
import type { Input, Plan } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { mustPass } from "../handover.js";
import type { Generated } from "../mode.js";
import { giveUp, type Site } from "../site.js";
import { FunctionSource, lines } from "../source.js";
import { fieldFunctions, insertInOrder } from "../sparse.js";
import { arranger, respellingTest } from "./arrange.js";
import { assignments, constructStep } from "./instance.js";
import { readInput } from "./object.js";

type Shaped = CodecOf<"model" | "object" | "partial">;

/** The value of a field, by the field's index in its shape. */
export interface Found {
  readonly index: number;
  value: unknown;
}

/** Calls the constructor, which gives all instances one layout. There a store by name is the quickest. */
function constructing(site: Site, Class: object, fields: readonly Field[]): (found: Found[]) => object {
  const source = new FunctionSource();
  const cases = fields.map((field, index) => {
    const store = assignments({ ...site, source }, [{ field, variable: "value", certain: true }], "instance");
    return `case ${index}: ${store} break;`;
  });
  const statements = lines(
    `const instance = new ${source.constant(Class, "Class")}();`,
    "for (let place = 0; place < found.length; place++) {",
    "const { index, value } = found[place];",
    "if (value !== undefined) switch (index) {",
    ...cases,
    "}}",
    "return instance;",
  );
  return source.build("found", statements, true);
}

/** Calls no constructor, so each instance has a layout of its own. There a store by name is the slowest. */
function creating(prototype: object, fields: readonly Field[]): (found: Found[]) => object {
  return (found) => {
    const instance = Object.create(prototype);
    for (const { index, value } of found) if (value !== undefined) (fields[index] as Field).set?.(instance, value);
    return instance;
  };
}

/** Makes what a type makes of its fields' values, as `returnInstance` prints it for the others. */
function instanceMaker(site: Site, codec: Shaped): (found: Found[]) => unknown {
  const { fields, options } = codec.shape();
  if (codec.kind !== "model") {
    return (found) => {
      const object: Dictionary = {};
      for (const { index, value } of found) {
        const { hidden, property } = fields[index] as Field;
        if (value !== undefined && !hidden) setOwn(object, property, value);
      }
      return object;
    };
  }
  const { construct, validate, frozen } = options;
  if (construct) {
    const step = constructStep(site.mode, codec);
    return (found) => {
      const values = new Array(fields.length);
      for (const { index, value } of found) values[index] = value;
      return step(values, 0, undefined);
    };
  }
  const { Class } = codec;
  const defaults = fields.flatMap(({ makeDefault }, index) => (makeDefault ? [{ index, makeDefault }] : []));
  const fill = construct === false ? creating(Class.prototype, fields) : constructing(site, Class, fields);
  return (found) => {
    for (const { index, makeDefault } of defaults) {
      const given = found.find((each) => each.index === index);
      if (!given) insertInOrder(found, { index, value: makeDefault() });
      else if (given.value === undefined) given.value = makeDefault();
    }
    const instance = fill(found);
    if (validate) mustPass(instance, validate);
    return frozen ? Object.freeze(instance) : instance;
  };
}

/** Makes the result from the values that were read, in the order of the fields. It gives up if a required one is absent. */
export function sparseMaker(site: Site, codec: Shaped, { read, shape }: Plan): (found: Found[]) => unknown {
  const make = instanceMaker(site, codec);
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
  const make = sparseMaker(site, codec, plan);
  const inputs = plan.shape.fields.map((field) => plan.read.find((input) => input.field === field));
  const readers = fieldFunctions(site, inputs, (inner, input) =>
    lines(readInput(inner, plan, input as Input, "value"), "return value;"),
  );
  return (wire, depth, call) => {
    const found = find(wire as Dictionary);
    for (const each of found) each.value = (readers[each.index] as Generated)(each.value, depth, call);
    return make(found);
  };
}
