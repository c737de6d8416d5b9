import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../../runtime/core/objects.js";
import type { Schema } from "./schema.js";

/** The kinds of JSON value, null aside. An `integer` is a number that is known to be whole. */
export type JsonKind = "string" | "number" | "integer" | "boolean" | "array" | "object";

/** The keywords that apply to each kind. */
const KEYWORDS: Readonly<Record<Exclude<JsonKind, "integer" | "boolean">, RegExp>> = {
  object:
    /^(?:(?:pattern|additional|unevaluated|min|max)?[pP]roperties|required|propertyNames|discriminator|dependen(?:cies|tRequired|tSchemas))$/,
  array: /^(?:(?:prefix|additional|unevaluated|min|max|unique)?[iI]tems|contains)$/,
  number: /^(?:(?:exclusiveM|m)(?:in|ax)imum|multipleOf)$/,
  string: /^(?:(?:min|max)Length|pattern|format|contentEncoding|contentSchema)$/,
};

const GENERAL = /^(?:type|enum|const|oneOf|anyOf|not|if|\$dynamicRef|\$recursiveRef)$/;
export const KINDS: readonly JsonKind[] = ["string", "number", "integer", "boolean", "array", "object"];

const LIMITING = new RegExp([GENERAL, ...Object.values(KEYWORDS)].map(({ source }) => source).join("|"));

/** The keywords of a schema that limit its values, apart from those that include another schema. */
export function rulesOf(schema: Schema): string[] {
  const rules = isObject(schema.value) ? Object.keys(schema.value).filter((key) => LIMITING.test(key)) : [];
  if (isIntOrString(schema) && !schema.has("type")) rules.push("type");
  return schema.value === false || typeof schema.target === "string" ? [...rules, "$ref"] : rules;
}

/** Whether a schema has Kubernetes' spelling of `type: ["integer", "string"]`. */
function isIntOrString(schema: Schema): boolean {
  return schema.get("format") === "int-or-string" || schema.get("x-kubernetes-int-or-string") === true;
}

/** The names in a schema's `type`. */
export function typesOf(schema: Schema): unknown[] | undefined {
  const type = schema.get("type");
  // YAML reads an unquoted null as the value.
  const names = Array.isArray(type) ? type.map((name) => name ?? "null") : type === undefined ? type : [type ?? "null"];
  return isIntOrString(schema) ? ["integer", "string", ...(names ?? [])] : names;
}

/** Whether a schema rules out any value. */
export function isLimiting(schema: Schema): boolean {
  return expand([schema], false).some((part) => rulesOf(part).length);
}

/** Whether a keyword only says that further keys or items may be anything, and so tells nothing about the type. */
function allowsEverything(part: Schema, rule: string): boolean {
  return /^(?:(?:additional|unevaluated)(?:Properties|Items)|items)$/.test(rule) && isOpen(part.at(rule) as Schema);
}

const isOpen = (schema: Schema): boolean => !Array.isArray(schema.value) && !isLimiting(schema);

function kindOf(value: unknown): JsonKind | [] {
  if (value === null) return [];
  if (Array.isArray(value)) return "array";
  return typeof value === "bigint" ? "number" : (typeof value as JsonKind);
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

  /** The kinds that the keywords apply to, as `properties` does to objects; `undefined` where they suggest none. */
  get #guessedKinds(): JsonKind[] | undefined {
    const rules = this.parts.flatMap(rulesOf);
    const guessed = Object.entries(KEYWORDS).flatMap(([kind, pattern]) =>
      rules.some((rule) => rule !== "format" && pattern.test(rule)) ? (kind as JsonKind) : [],
    );
    const isTelling = (part: Schema, rule: string): boolean =>
      rule !== "format" && !GENERAL.test(rule) && rule !== "$ref" && !allowsEverything(part, rule);
    return this.parts.some((part) => rulesOf(part).some((rule) => isTelling(part, rule))) ? guessed : undefined;
  }

  /** Whether `kinds` is only a guess from the keywords. */
  get isGuessed(): boolean {
    return !this.statedKinds && !this.values && !!this.#guessedKinds;
  }

  /** The stated kinds, or else those of the listed values, or else a guess; `undefined` where any value fits. */
  get kinds(): JsonKind[] | undefined {
    const stated = this.statedKinds;
    if (stated) return stated;
    const guessed = this.#guessedKinds;
    const { values } = this;
    return guessed && values ? [...new Set(values.flatMap(kindOf))] : guessed;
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

  /** The first open choice whose branches are types of their own. One that only says which keys are required does not count. */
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
