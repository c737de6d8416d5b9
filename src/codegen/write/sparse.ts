import { type Dictionary, setOwn } from "../../runtime/core/objects.js";
import type { Output, Plan } from "../../runtime/model/plan.js";
import type { LayoutWatch } from "../layout-watch.js";
import type { Generated } from "../mode.js";
import type { Site } from "../site.js";
import { lines } from "../source.js";
import { fieldFunctions, insertInOrder } from "../sparse.js";
import { fieldAsData, ifSet, loadedField } from "./field.js";
import { wholeText } from "./text.js";

/** A field that may have a value. Its `index` is its position among those that are written. */
interface Candidate {
  readonly index: number;
  readonly key: string;
  /** The key as it stands in text, after the opening brace and after another member. */
  readonly first: string;
  readonly later: string;
}

/** Whether a field may be left out, and can only have its value in an own property of an object with that prototype. */
function isOwnOrAbsent({ field, mustBeSet }: Output, prototype: object): boolean {
  return !mustBeSet && field.direct && !field.isTag && !(field.property in prototype);
}

/** Gives the fields that an object may have a value for, in their order. */
function candidateFinder({ written }: Plan, prototype: object): (object: object) => Candidate[] {
  const always: Candidate[] = [];
  const byProperty = new Map<string, Candidate>();
  written.forEach((output, index) => {
    const { name, property } = output.field;
    const key = `${JSON.stringify(name)}:`;
    const candidate: Candidate = { index, key: name, first: `{${key}`, later: `,${key}` };
    if (isOwnOrAbsent(output, prototype)) byProperty.set(property, candidate);
    else always.push(candidate);
  });
  return (object) => {
    const found = always.slice();
    for (const property of Object.getOwnPropertyNames(object)) {
      const candidate = byProperty.get(property);
      if (candidate) insertInOrder(found, candidate);
    }
    return found;
  };
}

let sparseCount = 0;

/** How many objects have been written as data in the sparse way. `JSON.stringify` is slow on so many layouts. */
export function sparseDataMade(): number {
  return sparseCount;
}

/** Makes the plain object for a list of written values, by a store that does not slow down with many layouts. */
export function sparseDataMaker({ written }: Plan, watch: LayoutWatch): (values: unknown[]) => Dictionary {
  return (values) => {
    const data: Dictionary = {};
    for (let index = 0; index < values.length; index++) {
      if (values[index] !== undefined) setOwn(data, (written[index] as Output).field.name, values[index]);
    }
    if (watch.isSparse(data)) sparseCount++;
    return data;
  };
}

/** Writes an object by the properties that it has. Its prototype must have been checked. */
export function sparseWriter(site: Site, plan: Plan, prototype: object, asText: boolean): Generated {
  const candidatesOf = candidateFinder(plan, prototype);
  const writers = fieldFunctions(site, plan.written, (inner, output: Output) => {
    // With the property as a constant, fields of one type have the same source.
    const loaded = loadedField(inner, output, inner.source.constant(output.field.property, "property"));
    const write = asText ? wholeText(loaded.site, output.field.codec, loaded.variable) : fieldAsData(loaded);
    return lines(loaded.load, ifSet(loaded, write), `return ${loaded.variable};`);
  });
  if (asText) {
    return (value, depth, call) => {
      let text = "";
      for (const { index, first, later } of candidatesOf(value as object)) {
        const written = (writers[index] as Generated)(value, depth, call);
        if (written !== undefined) text = text === "" ? first + written : text + later + written;
      }
      return text === "" ? "{}" : `${text}}`;
    };
  }
  return (value, depth, call) => {
    sparseCount++;
    const data: Dictionary = {};
    for (const { index, key } of candidatesOf(value as object)) {
      const written = (writers[index] as Generated)(value, depth, call);
      if (written !== undefined) setOwn(data, key, written);
    }
    return data;
  };
}
