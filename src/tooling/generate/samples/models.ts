import { type ClassBody, type ExportNode, type FieldNode, named } from "../module/form.js";
import { inDependencyOrder } from "../module/order.js";
import { isReserved } from "../naming/globals.js";
import { numbered } from "../naming/identifiers.js";
import { nameClasses, singularName } from "./class-names.js";
import { classesAt, type Objects, type Place } from "./evidence.js";
import { type Guess, type Typing, typeAt } from "./field-type.js";
import type { Overrule } from "./overrules.js";
import { findRecords } from "./records.js";
import { unifyShapes } from "./shapes.js";

/** The names for a root that is not always an object: of its type, and of its first class. */
function rootNames(root: Place, name: string): { type: string; item: string } {
  const [first] = classesAt(root);
  if (!first) return { type: name, item: name };
  const one = singularName(name);
  if (one && first !== root.objects) return { type: name, item: isReserved(one) ? `${one}Item` : one };
  return {
    type: numbered(name + (root.kinds === "array" ? "List" : "Document"), (each) => !isReserved(each)),
    item: name,
  };
}

function heldBy(objects: Objects): Objects[] {
  const places = [...objects.orderedKeys().map((key) => objects.members.get(key)?.place), objects.values];
  return places.flatMap((place) => classesAt(place));
}

function fieldsOf(objects: Objects, typing: Typing): FieldNode[] {
  const notesOf = ({ note }: Guess): FieldNode["notes"] => (note ? [{ text: note }] : []);
  const fields = objects.orderedKeys().map((key): FieldNode => {
    const guess = typeAt(objects.members.get(key)?.place, typing);
    return { key, type: guess.type, optional: objects.isOptional(key), notes: notesOf(guess) };
  });
  if (!objects.values) return fields;
  const guess = typeAt(objects.values, typing, 1);
  const type = { kind: "record", item: guess.type } as const;
  return [...fields, { key: "entries", type, optional: false, rest: true, notes: notesOf(guess) }];
}

/** The models for all that was seen at the root, the one that reads a whole sample last. It merges the evidence. */
export function modelsOfSamples(
  root: Place,
  name: string,
  overrules: readonly Overrule[],
  dates: "date" | "string",
): ExportNode[] {
  findRecords(root, overrules);
  unifyShapes(root);
  const isClass = root.kinds === "object" && !root.hasNull;
  const { type, item } = isClass ? { type: name, item: name } : rootNames(root, name);
  const tops = isClass ? [root.objects as Objects] : classesAt(root);
  const names = nameClasses(root, new Map(tops.slice(0, 1).map((objects) => [objects, item])), [type]);
  const classes = new Map<Objects, ExportNode & { body: ClassBody }>();
  for (const objects of inDependencyOrder(tops, heldBy)) {
    classes.set(objects, { name: names.get(objects) as string, notes: [], body: { kind: "class", fields: [] } });
  }
  const typing: Typing = {
    dates,
    classType(objects) {
      const declaration = classes.get(objects);
      return declaration && named(declaration);
    },
  };
  for (const [objects, { body }] of classes) body.fields = fieldsOf(objects, typing);
  if (isClass) return [...classes.values()];
  const doc = `A whole document. Read one with \`fromJSON(${type}, text)\`.`;
  return [
    ...classes.values(),
    { name: type, doc, notes: [], body: { kind: "alias", type: typeAt(root, typing).type } },
  ];
}
