import { isDeepStrictEqual } from "node:util";
import type { Schema } from "./schema.js";

/** The kinds of JSON value, null aside. An `integer` is a number that is known to be whole. */
export type JsonKind = "string" | "number" | "integer" | "boolean" | "array" | "object";

/** The keywords that speak of each kind. */
const KEYWORDS: Readonly<Record<Exclude<JsonKind, "integer" | "boolean">, RegExp>> = {
  object:
    /^(?:(?:pattern|additional|unevaluated|min|max)?[pP]roperties|required|propertyNames|discriminator|dependen(?:cies|tRequired|tSchemas))$/,
  array: /^(?:(?:prefix|additional|unevaluated|min|max|unique)?[iI]tems|contains)$/,
  number: /^(?:(?:exclusiveM|m)(?:in|ax)imum|multipleOf)$/,
  string: /^(?:(?:min|max)Length|pattern|format|contentEncoding|contentSchema)$/,
};

const GENERAL = /^(?:type|enum|const|oneOf|anyOf|not|if|\$dynamicRef|\$recursiveRef)$/;
export const KINDS: readonly JsonKind[] = ["string", "number", "integer", "boolean", "array", "object"];

/** The keywords of a schema that limit its values, apart from those that include another schema. */
export function rulesOf(schema: Schema): string[] {
  const patterns = [GENERAL, ...Object.values(KEYWORDS)];
  const rules = schema.children().flatMap(({ key }) => (patterns.some((each) => each.test(key)) ? key : []));
  return schema.value === false || typeof schema.target === "string" ? [...rules, "$ref"] : rules;
}

/** The names in a schema's `type`. */
export function typesOf(schema: Schema): unknown[] | undefined {
  // YAML reads an unquoted null as the value.
  return schema.has("type") ? [schema.get("type")].flat().map((type) => type ?? "null") : undefined;
}

/** The values that a schema lists. */
export function valuesOf(schema: Schema): unknown[] | undefined {
  if (schema.has("const")) return [schema.get("const")];
  return schema
    .at("enum")
    ?.children()
    .map(({ value }) => value);
}

/** The schemas and all that they include, each after what it includes. */
function expand(schemas: readonly Schema[], stopsAtNames: boolean): Schema[] {
  const found: Schema[] = [];
  const seen = new Set<Schema>();
  const visit = (schema: Schema): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    if (!stopsAtNames || schema.name === undefined) schema.included.forEach(visit);
    found.push(schema);
  };
  schemas.forEach(visit);
  return found;
}

/** Schemas that one value must all fit: those of a property that `allOf` declares twice, or just one. */
export class Conjunction {
  /** Every schema that applies, with `$ref` and `allOf` followed. */
  readonly parts: readonly Schema[];

  constructor(readonly schemas: readonly Schema[]) {
    this.parts = expand(schemas, false);
  }

  /** The last of the schemas, by which a message or a class is named. */
  get place(): Schema {
    return this.schemas.at(-1) as Schema;
  }

  /** The same for two conjunctions that differ only in their annotations. */
  get identity(): string {
    return this.parts.flatMap((part) => (part.name !== undefined || rulesOf(part).length ? part.id : [])).join();
  }

  /** The parts that are reached without going through a named one, and those named ones. */
  get nearParts(): Schema[] {
    return expand(this.schemas, true);
  }

  /** The parts that have a keyword. */
  having(keyword: string): Schema[] {
    return this.parts.filter((part) => part.has(keyword));
  }

  has(keyword: string): boolean {
    return this.having(keyword).length > 0;
  }

  /** An annotation, from the most specific part that has it. */
  get(keyword: string): unknown {
    return this.having(keyword).at(-1)?.get(keyword);
  }

  /** The kinds that every `type` allows; `undefined` where there is no `type`. */
  get statedKinds(): JsonKind[] | undefined {
    const lists = this.parts
      .map(typesOf)
      .filter((types) => types?.some((type) => [...KINDS, "null"].includes(type as JsonKind)));
    if (!lists.length) return undefined;
    const allows = (kind: JsonKind): boolean =>
      lists.every((types) => types?.includes(kind) || (kind === "integer" && types?.includes("number")));
    return KINDS.filter((kind) => allows(kind) && !(kind === "integer" && allows("number")));
  }

  /** The stated kinds, or else those that the keywords speak of; `undefined` where any value fits. */
  get kinds(): JsonKind[] | undefined {
    const stated = this.statedKinds;
    if (stated) return stated;
    const rules = this.parts.flatMap(rulesOf).filter((rule) => rule !== "format");
    const implied = Object.entries(KEYWORDS).flatMap(([kind, pattern]) =>
      rules.some((rule) => pattern.test(rule)) ? kind : [],
    );
    return implied.length ? (implied as JsonKind[]) : undefined;
  }

  /** The values that every `enum` and `const` allows. */
  get values(): unknown[] | undefined {
    const [first, ...others] = this.parts.flatMap((part) => (valuesOf(part) ? [valuesOf(part) as unknown[]] : []));
    return first?.filter((value) => others.every((values) => values.some((each) => isDeepStrictEqual(each, value))));
  }

  /** Each `oneOf` and `anyOf` of which no branch is among the parts. */
  get openChoices(): Schema[] {
    const isTaken = (branch: Schema): boolean => this.parts.some((part) => part === branch || part === branch.target);
    const lists = this.parts.flatMap((part) => [part.at("oneOf") ?? [], part.at("anyOf") ?? []].flat());
    return lists.filter((list) => list.children().length && !list.children().some(isTaken));
  }

  /** The first open choice whose branches are types of their own. One that only says which keys must come is none. */
  get choice(): Schema | undefined {
    const isAboutPresence = (branch: Schema): boolean =>
      !branch.included.length &&
      rulesOf(branch).length > 0 &&
      rulesOf(branch).every((rule) => /^(?:required|not)$/.test(rule));
    return this.openChoices.find((list) => !list.children().every(isAboutPresence));
  }
}

const verdicts = new WeakMap<Schema, boolean | undefined>();

function both(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(true) || undefined;
}

function verdictOn(schema: Schema): boolean | undefined {
  // Strictly, OpenAPI 3.0 wants a `type` beside `nullable`. Documents also put it beside `allOf`, or in it.
  const saysSo = (each: Schema): boolean => each.get("nullable") === true;
  if (saysSo(schema) || schema.children("allOf").some((each) => saysSo(each) && !rulesOf(each).length)) return true;
  const choices = ["oneOf", "anyOf"].map((keyword) => {
    const answers = schema.children(keyword).map((branch) => allowsNull([branch]));
    return answers.includes(true) || (answers.length && !answers.includes(undefined) ? false : undefined);
  });
  const own = [schema.value !== false && typesOf(schema)?.includes("null"), valuesOf(schema)?.includes(null)];
  return both([...own, ...choices, allowsNull(schema.included)]);
}

/** Whether schemas name `null` as a value or rule it out; `undefined` where they do neither. */
export function allowsNull(schemas: readonly Schema[]): boolean | undefined {
  return both(
    schemas.map((schema) => {
      // The first entry answers for a schema that includes itself.
      if (!verdicts.has(schema)) verdicts.set(schema, undefined).set(schema, verdictOn(schema));
      return verdicts.get(schema);
    }),
  );
}
