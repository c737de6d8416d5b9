import { type Dictionary, setOwn } from "../../runtime/core/objects.js";
import type { Output, Plan } from "../../runtime/model/plan.js";
import type { Generated } from "../mode.js";
import type { Site } from "../site.js";
import { asLiteral, lines } from "../source.js";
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

function sparseWriter(site: Site, plan: Plan, prototype: object, asText: boolean): Generated {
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
    const data: Dictionary = {};
    for (const { index, key } of candidatesOf(value as object)) {
      const written = (writers[index] as Generated)(value, depth, call);
      if (written !== undefined) setOwn(data, key, written);
    }
    return data;
  };
}

/**
 * The statement that writes an object of a sparse type by the properties that it has, once its prototype is checked. It
 * lets pass one whose constructor has defined them all: those share a layout, where looking at each costs next to nothing.
 */
export function writeIfUnfilled(site: Site, plan: Plan, prototype: object, asText: boolean): string {
  const optional = plan.written.filter((output) => isOwnOrAbsent(output, prototype) && !output.field.sampleDefault);
  const isFilled = optional.slice(-2).map(({ field }) => `Object.hasOwn(value, ${asLiteral(field.property)})`);
  const write = site.source.lazy(() => sparseWriter(site, plan, prototype, asText), "write");
  return `if (!(${isFilled.join(" && ") || true})) return ${write}(value, depth, call);`;
}
