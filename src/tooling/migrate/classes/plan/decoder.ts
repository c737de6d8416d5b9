import { accessOf } from "../../../annotations/emit/names.js";
import { block, type Code } from "../../edit/code.js";
import { moved } from "../../edit/move.js";
import type { Held } from "../read/nesting.js";
import { support } from "../write/support.js";
import type { Facts } from "./facts.js";
import { modelSource } from "./native.js";
import { conditionOf, conditionSource, dependenciesOf } from "./rules.js";
import { type Step, stepOf } from "./transforms.js";

const CONVERTERS = { string: "String", number: "Number", boolean: "Boolean", date: "(item) => new Date(item)" };

/** A function of one item that reads the property's class, or the subclass that its discriminator names. */
function itemReader(held: Held, facts: Facts): string {
  const {
    names,
    scope,
    target: { discriminator },
  } = facts;
  const read = names.library("fromPlain");
  const fallback = modelSource(held, facts).name;
  if (!discriminator) return `(item) => ${read}(${fallback}, item)`;
  const { property, subtypes, isKept } = discriminator;
  const tag = accessOf("item", [property]);
  const choice =
    subtypes.map((each) => `${tag} === ${moved(each.tag, scope)} ? ${modelSource(each, facts).name} : `).join("") +
    fallback;
  const data = isKept
    ? "item"
    : `${tag} === undefined ? item : { ...item, ${names.layout.quote(property)}: undefined }`;
  return `(item) => ${read}(${choice}, ${data})`;
}

function nestedStep(held: Held, facts: Facts): Step {
  const { member, validators, readings, names } = facts;
  if (readings.some(({ reader }) => reader.groups.length || reader.exposeGroups.length))
    facts.reject("needs a decoder for its class, which would not get the groups of the call");
  if (facts.isOutput && facts.target.discriminator)
    facts.reject("has a discriminator, and is also written; use tag and tagValue");
  const source = `${support(names, "readEach")}(value, ${itemReader(held, facts)})`;
  const conditions = validators.filter(({ name }) => name === "ValidateIf");
  const own = conditions.filter((each) => dependenciesOf(each)?.every((name) => name === member.name));
  if (conditions.length) facts.note("conditionalNested");
  const holder = `({ ${names.layout.quote(member.name)}: value } as any)`;
  const tests = own.flatMap((each) => conditionOf(each) ?? []).map((at) => conditionSource(at, facts, holder, "value"));
  return { source: tests.length ? `${tests.join(" && ")} ? ${source} : value` : source };
}

/** A function of `value` that runs some steps in order. */
export function chain(steps: readonly Step[], dropsNull: boolean): Code | undefined {
  const start = "(value: any): any => ";
  const sources = steps.map(({ source, isBlock }) => (isBlock ? `(${start}${source})(value)` : source));
  const [first, second] = steps;
  if (!first) return undefined;
  if (!second && !dropsNull)
    return /\bvalue\b/.test(first.source) ? start + first.source : `(): any => ${first.source}`;
  return [
    start,
    block([...sources.map((source) => `value = ${source}`), dropsNull ? "return value ?? undefined" : "return value"]),
  ];
}

/** The steps that do what `@Type` and `@Transform` did in reading. */
export function decoderSteps(facts: Facts): Step[] {
  const {
    target: { primitive, held },
    transforms,
    names,
    isRead,
  } = facts;
  if (!isRead) return [];
  const conversion = primitive && { source: `${support(names, "convertEach")}(value, ${CONVERTERS[primitive]})` };
  if (held && transforms.length) facts.note("transformOrder");
  return [conversion, ...transforms.map((each) => stepOf(each, facts)), held && nestedStep(held, facts)].filter(
    (step) => !!step,
  );
}
