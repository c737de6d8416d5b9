// Keywords that say which keys of an object go together. They become the `rules` of a class.

import type { ClassBody, FieldNode, Note, PresenceRule } from "../module/form.js";
import { type Conjunction, rulesOf, typesOf } from "./conjunction.js";
import type { Schema } from "./schema.js";

const keysIn = (list: Schema | undefined): string[] => list?.children().map(({ value }) => `${value}`) ?? [];

function rulesAt(keyword: Schema): PresenceRule[] | undefined {
  const entries = keyword.children();
  if (keyword.key === "anyOf" || keyword.key === "oneOf") {
    const isPlain = entries.every((branch) => !branch.included.length && rulesOf(branch).join() === "required");
    const choices = entries.map((branch) => keysIn(branch.at("required")));
    return isPlain && choices.every((keys) => keys.length) ? [{ kind: keyword.key, choices }] : undefined;
  }
  // In draft 7, `dependencies` may also hold schemas.
  if (!entries.every(({ value }) => Array.isArray(value))) return undefined;
  return entries.flatMap((entry) =>
    keysIn(entry).map((needed): PresenceRule => ({ kind: "dependentRequired", choices: [[entry.key], [needed]] })),
  );
}

/** Whether the JSON of a default obeys a rule. */
export function obeys(wire: object, { kind, choices }: PresenceRule): boolean {
  const present = choices.map((keys) => keys.every((key) => Object.hasOwn(wire, key)));
  if (kind === "dependentRequired") return !present[0] || !!present[1];
  return kind === "anyOf" ? present.includes(true) : present.filter(Boolean).length === 1;
}

/** Gives classes their rules. Those from one keyword are the same objects in every class, and so can be inherited. */
export class PresenceRules {
  readonly #known = new Map<Schema, PresenceRule[] | undefined>();
  readonly #wanted: { body: ClassBody; keyword: Schema; notes: Note[] }[] = [];

  /** Takes on the keywords of a class that can become rules, and returns them. */
  claim(body: ClassBody, all: Conjunction, notes: Note[]): Set<Schema> {
    const dependencies = all.parts.flatMap((part) =>
      [part.at("dependentRequired") ?? [], part.at("dependencies") ?? []].flat(),
    );
    // Null fits every member of such a `oneOf`, which makes it invalid. A rule would not see that.
    const hasNull = all.parts.some((part) => typesOf(part)?.includes("null"));
    const choices = all.openChoices.filter(({ key }) => key === "anyOf" || !hasNull);
    const keywords = [...choices, ...dependencies].filter((keyword) => {
      if (!this.#known.has(keyword)) this.#known.set(keyword, rulesAt(keyword));
      return this.#known.get(keyword);
    });
    body.rules = [];
    for (const keyword of keywords) this.#wanted.push({ body, keyword, notes });
    return new Set(keywords);
  }

  /** Adds each rule, or warns where it could not tell whether a key was sent. */
  finish(hasDefault: (field: FieldNode) => boolean): void {
    for (const { body, keyword, notes } of this.#wanted) {
      const rules = this.#known.get(keyword) as PresenceRule[];
      const showsPresence = (key: string): boolean =>
        body.fields.some(
          (field) => field.key === key && !field.rest && !hasDefault(field) && field.exclude !== "input",
        );
      if (rules.every(({ choices }) => choices.flat().every(showsPresence))) body.rules?.push(...rules);
      else notes.push((keyword.parent as Schema).warning(`the keyword "${keyword.key}" is not checked`));
    }
  }
}
