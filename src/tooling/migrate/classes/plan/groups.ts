import { unlessRefused } from "../../../annotations/build-error.js";
import { lineageOf, parentsOf } from "../read/bases.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { heldBy, mentionedBy, targetOf } from "../read/nesting.js";
import { propertiesOf } from "../read/properties.js";
import type { Call } from "../usage/calls.js";
import type { Readings } from "./readings.js";

/** Whether a class has a decorator of class-validator or class-transformer, or inherits one, and is not a model yet. */
export function isCandidate(owner: SourceClass): boolean {
  const isHalfConverted = owner.members.some(({ validators }) => validators.length);
  return owner.isModel ? isHalfConverted : lineageOf(owner).some((each) => each.isDecorated && !each.isModel);
}

/** The classes whose instances a class may hold. */
export function nestedIn(owner: SourceClass, readings: Readings, classes: ClassIndex): SourceClass[] {
  const isImplicit = readings.of(owner).some(({ reader }) => reader.isImplicit);
  return [...propertiesOf(owner).values()].flatMap((property) => [
    ...mentionedBy(property, classes),
    ...heldBy(unlessRefused(() => targetOf(property, isImplicit, classes)) ?? {}),
  ]);
}

/** Whether a class adds nothing to its subclasses, as a base with only methods does. It need not become a model. */
function isEmpty(owner: SourceClass): boolean {
  return (
    !owner.isModel &&
    lineageOf(owner).every((each) => !each.members.length && !each.isDecorated && each.base?.kind !== "unknown")
  );
}

/**
 * Sorts classes into the groups that must be converted together: a class with its parents, its subclasses, the classes
 * that it holds or that hold it, and those that share one call with it.
 */
export function groupsOf(classes: ClassIndex, readings: Readings, calls: readonly Call[]): SourceClass[][] {
  const links = new Map<SourceClass, SourceClass[]>();
  const link = (one: SourceClass, other: SourceClass): void => {
    for (const [from, to] of [
      [one, other],
      [other, one],
    ] as const)
      if (!links.get(from)?.push(to)) links.set(from, [to]);
  };
  const all = classes.all;
  for (const owner of all) {
    const isMapped = owner.base?.kind === "mapped";
    for (const parent of parentsOf(owner)) if (isMapped || !isEmpty(parent)) link(owner, parent);
    if (isCandidate(owner)) for (const held of nestedIn(owner, readings, classes)) link(owner, held);
  }
  for (const { classes: [first, ...others] = [], reader } of calls)
    for (const other of reader ? others : []) link(first as SourceClass, other);
  const seen = new Set<SourceClass>();
  return all.flatMap((start) => {
    if (seen.has(start) || !isCandidate(start)) return [];
    const group = new Set([start]);
    for (const each of group) for (const next of links.get(each) ?? []) group.add(next);
    for (const each of group) seen.add(each);
    // A parent is planned before its subclasses, and has fewer ancestors than they have.
    return [[...group].sort((a, b) => lineageOf(a).length - lineageOf(b).length)];
  });
}
