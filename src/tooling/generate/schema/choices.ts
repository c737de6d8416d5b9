// How a conjunction is to be built: as a reference, as a class, or branch by branch.

import { additionalOf } from "./collections.js";
import { allowsNull, Conjunction, type JsonKind, KINDS, rulesOf, typesOf } from "./conjunction.js";
import { keysOf } from "./fields.js";
import { Schema } from "./schema.js";

/** The `discriminator` that goes with the open choice. */
export function discriminatorOf(all: Conjunction): Schema | undefined {
  const discriminator = all.choice?.parent?.at("discriminator");
  return discriminator?.text("propertyName") ? discriminator : undefined;
}

/** Whether the objects that fit make a class rather than a record. */
export function hasFields(all: Conjunction): boolean {
  const isClosed = !all.has("patternProperties") && additionalOf(all).some(({ value }) => value === false);
  return keysOf(all).length > 0 || isClosed || all.has("discriminator");
}

/** Whether a conjunction becomes a class, or a family of them. Its references then add `null`, if it is allowed. */
export function isModel(all: Conjunction): boolean {
  if (all.parts.some(({ value }) => value === false)) return false;
  return all.choice ? !!discriminatorOf(all) : all.kinds?.join() === "object" && hasFields(all);
}

const onlyObjects = new WeakMap<Schema, Schema>();

/** A schema that narrows one of several types to its objects. */
export function objectsOf(schema: Schema): Schema {
  if (!onlyObjects.has(schema)) {
    // A named schema keeps its name for the union.
    const narrowed = new Schema({ type: "object" }, schema.name === undefined ? "type" : "object", schema);
    onlyObjects.set(schema, narrowed);
  }
  return onlyObjects.get(schema) as Schema;
}

function isWithin(inner: readonly JsonKind[] | undefined, outer: readonly JsonKind[] | undefined): boolean {
  return !outer || !!inner?.every((kind) => outer.includes(kind) || (kind === "integer" && outer.includes("number")));
}

/** The kinds of a conjunction's values, by its own keywords or else by its branches. */
function kindsOf(all: Conjunction, depth = 0): JsonKind[] | undefined {
  const { kinds, choice } = all;
  if (kinds || !choice || depth > 3) return kinds;
  const lists = choice.children().map((branch) => kindsOf(new Conjunction([branch]), depth + 1));
  return lists.includes(undefined) ? undefined : (lists.flat() as JsonKind[]);
}

/** The named schema that says all that a conjunction does, if there is one. */
export function soleName(all: Conjunction): Schema | undefined {
  return all.nearParts.find((candidate) => {
    if (candidate.name === undefined) return false;
    const own = new Conjunction([candidate]);
    // One branch of a choice is not the whole choice, even if the branch adds no rule.
    if (own.choice && !all.openChoices.includes(own.choice)) return false;
    const others = all.parts.filter((part) => !own.parts.includes(part));
    if (others.some((part) => part.name !== undefined || rulesOf(part).some((rule) => rule !== "type"))) return false;
    // `properties` alone only suggests an object. It does not rule out the integers of a `type` beside it.
    if (own.isGuessed && all.statedKinds && !isWithin(all.statedKinds, own.kinds)) return false;
    const addsNull = !isModel(own) && allowsNull([candidate]) && !allowsNull(all.schemas);
    return (
      !addsNull && others.every((part) => !typesOf(part) || isWithin(kindsOf(own), new Conjunction([part]).statedKinds))
    );
  });
}

/** What a value must fit to be of one branch. That is the branch alone, where the keywords around it add nothing. */
export function branchOf(all: Conjunction, list: Schema, branch: Schema): Conjunction {
  const alone = new Conjunction([branch]);
  const tag = discriminatorOf(all)?.text("propertyName");
  const isAboutTag = (part: Schema, rule: string): boolean =>
    part.children(rule).every(({ key, value }) => (rule === "required" ? value : key) === tag);
  const addsNothing = (part: Schema): boolean =>
    alone.parts.includes(part) ||
    rulesOf(part).every(
      (rule) =>
        /^(?:type|discriminator)$/.test(rule) ||
        part.at(rule) === list ||
        (/^(?:properties|required)$/.test(rule) && isAboutTag(part, rule)),
    );
  // A branch whose type is only guessed also allows the stated types that no other branch has.
  const hidesKinds = (): boolean =>
    alone.isGuessed &&
    !!all.statedKinds &&
    !isWithin(
      all.statedKinds,
      list.children().flatMap((each) => kindsOf(new Conjunction([each])) ?? KINDS),
    );
  const isEnough = all.parts.every(addsNothing) && isWithin(kindsOf(alone), all.statedKinds) && !hidesKinds();
  return isEnough ? alone : new Conjunction([...all.schemas, branch]);
}
