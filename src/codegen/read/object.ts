import { ABSENT, type Codec, NULL } from "../../runtime/core/type.js";
import type { Family } from "../../runtime/model/family.js";
import { type CodecOf, isShaped, partOf } from "../../runtime/model/kinds.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import { hasLenientKeys, type Input, type Plan, planOf } from "../../runtime/model/plan.js";
import { keepsUnknown } from "../../runtime/model/walk/kept-keys.js";
import { readField } from "../../runtime/model/walk/read.js";
import { isLiteralObject, switchOnTag } from "../dispatch.js";
import { mustPass, readingStep } from "../handover.js";
import { isAlwaysSparse, LayoutWatch, mayBeSparse } from "../layout-watch.js";
import { type Generated, HANDOVER_DEPTH, type Mode, remembered } from "../mode.js";
import { argumentsAt, deeper, givingUp, type Site } from "../site.js";
import { FunctionSource, lines, ownValue } from "../source.js";
import { arranger, follower, isCopyable, keepingUnknown, respellingTest } from "./arrange.js";
import { type FieldVariable, returnInstance } from "./instance.js";
import { sparseReader } from "./sparse.js";
import { readValue, walkerRead } from "./value.js";

/** Statements that find out whether looking each field up by its name was enough, and mend the variables if not. */
function checkKeys({ source }: Site, plan: Plan, variableOf: (input: Input) => string): string | undefined {
  const { read, rejectsUnknown, lenientKeys } = plan;
  const aliased = read.filter(({ names }) => names.length > 1);
  const spreads = read.some(({ field }) => field.spread);
  if (!rejectsUnknown && !lenientKeys && !aliased.length && !spreads) return undefined;

  const mend = `[${read.map(variableOf).join(", ")}] = ${source.constant(arranger(plan), "arrange")}(value);`;
  if (!rejectsUnknown && !spreads) {
    // An exact key wins, so the others matter only where one is absent.
    const isAbsent = (among: readonly Input[]): string =>
      among.map((input) => `${variableOf(input)} === undefined`).join(" || ") || "false";
    const respelled =
      lenientKeys && `(${isAbsent(read)}) && ${source.constant(respellingTest(plan), "isRespelled")}(value)`;
    return `if (${isAbsent(aliased)}${respelled ? ` || ${respelled}` : ""}) ${mend}`;
  }
  // The keys that were looked up or are skipped get counted. Any more, and the object needs arranging.
  const terms = [...plan.keys].flatMap(([key, route]) => {
    if (typeof route === "string") return `+(${ownValue("value", key)} !== undefined)`;
    if (route.names[0] !== key) return [];
    // Where a required key can come under no other name, its absence fails anyway.
    return route.field.required && !lenientKeys && !aliased.length ? "1" : `+(${variableOf(route)} !== undefined)`;
  });
  return lines("let keys = 0;", "for (const key in value) keys++;", `if (keys !== ${terms.join(" + ") || 0}) ${mend}`);
}

/** Statements that replace the wire value under a field's key, or `undefined`, with what the field reads as. */
export function readInput(outer: Site, plan: Plan, input: Input, variable: string): string {
  const { field } = input;
  const { path, validate } = field;
  const { source, mode } = outer;
  const { lenient } = input;
  const site = deeper({ ...outer, lenient }, path.length);
  const mayBeAbsent = field.forms & ABSENT || field.isDefault;
  let read = lines(
    readValue(site, field.codec, variable),
    !mayBeAbsent && !alwaysYields(field.codec) && `if (${variable} === undefined) ${givingUp(site)}`,
    validate && `${source.constant(mustPass, "mustPass")}(${variable}, ${source.constant(validate, "validate")});`,
  );
  if (input.blankIsAbsent) {
    const step = readingStep(mode, true, (wire, at) => readField(plan, input, wire, at));
    const isBlank = `${variable} === ""${field.forms & NULL ? "" : ` || ${variable} === null`}`;
    const blank = `${variable} = ${source.constant(step, "readBlank")}(${argumentsAt(site, variable)});`;
    read = lines(`if (${isBlank}) ${blank}`, "else {", read, "}");
  }
  return lines(
    path.length > 1 && `${variable} = ${source.constant(follower(input, lenient), "follow")}(${variable});`,
    input.nullIsAbsent && `if (${variable} === null) ${variable} = undefined;`,
    field.required
      ? lines(`if (${variable} === undefined) ${field.spread ? `${variable} = {};` : givingUp(site)}`, read)
      : lines(`if (${variable} !== undefined) {`, read, "}"),
  );
}

/** Whether reading a required field always leaves a value. A user's decoder may return `undefined`. */
export function alwaysYields(codec: Codec): boolean {
  if (codec.kind === "nullable") return alwaysYields(partOf(codec));
  return codec.forms !== 0 && !(codec.forms & ABSENT);
}

/** A variable for each of a shape's fields. Those that are not read stay `undefined`. */
export function fieldVariables({ source }: Site, { shape, read }: Plan): FieldVariable[] {
  const isRead = new Set(read.map(({ field }) => field));
  return shape.fields.map((field) => ({
    field,
    variable: source.name("field"),
    certain: field.required && isRead.has(field) && alwaysYields(field.codec),
  }));
}

function readObject(outer: Site, codec: CodecOf<"model" | "object" | "partial">): string {
  const plan = planOf(codec.shape(), outer.mode.policy);
  const site = { ...outer, lenient: plan.lenientValues };
  const { source } = site;
  const readSparse = (): string => {
    const read = source.lazy(() => sparseReader(site, codec, plan), "read");
    return `return ${isLiteralObject("value")} ? ${read}(value, depth, call) : ${readForeign(site, codec)};`;
  };
  if (isAlwaysSparse(plan.shape)) return readSparse();
  const watch = mayBeSparse(plan.shape) && new LayoutWatch(plan.shape.fields.length);
  const slots = fieldVariables(site, plan);
  const variableOf = ({ index }: Input): string => (slots[index] as FieldVariable).variable;
  return lines(
    watch && `if (${watch.choosesSparse(source)}) ${readSparse()}`,
    ...slots.map(({ variable }) => `let ${variable};`),
    ...plan.read.map(
      (input) => !input.field.spread && `${variableOf(input)} = ${ownValue("value", input.field.name)};`,
    ),
    // After the loads, the engine knows the object's layout and this test is free.
    `if (Object.getPrototypeOf(value) !== Object.prototype) return ${readForeign(site, codec)};`,
    checkKeys(site, plan, variableOf),
    ...plan.read.map((input) => readInput(site, plan, input, variableOf(input))),
    returnInstance(site.source, codec, slots),
  );
}

/** The expression that reads an object which is no literal: a copy where that reads the same, else by the walker. */
function readForeign(site: Site, codec: Codec): string {
  const { source, mode } = site;
  const reader = source.lazy(() => readerOf(mode, codec, false), "read");
  const walk = walkerRead(site, codec, "value");
  return `${source.constant(isCopyable, "isCopyable")}(value) ? ${reader}({ ...value }, depth, call) : ${walk}`;
}

/** The member of a family for each value under its exact key, and for `undefined` where no key means the default. */
export function membersByTag({ mode }: Site, base: ModelCodec, family: Family): Map<unknown, ModelCodec> {
  const members = new Map<unknown, ModelCodec>(family.members);
  const byDefault = members.get(family.whenAbsent);
  // With lenient keys, the tag may have come under another spelling.
  return byDefault && !hasLenientKeys(base.lineage().options, mode.options)
    ? members.set(undefined, byDefault)
    : members;
}

function readShaped(site: Site, codec: CodecOf<"model" | "object" | "partial">): string {
  if (codec.kind !== "model") return readObject(site, codec);
  const otherwise = `return ${walkerRead(site, codec, "value")};`;
  if (codec.lineage().migrations.length) return otherwise;
  const family = codec.family();
  if (!family) return readObject(site, codec);
  const read = (chosen: ModelCodec): string =>
    chosen === codec ? readObject(site, codec) : lines(readValue(site, chosen, "value"), "return value;");
  return lines(
    `if (!(${isLiteralObject("value")})) return ${readForeign(site, codec)};`,
    switchOnTag(site.source, ownValue("value", family.key), membersByTag(site, codec, family), read, otherwise),
  );
}

/** The generated reader of a type. `lenient` is the mode of the object around it; one with fields has its own. */
export function readerOf(mode: Mode, codec: Codec, lenient: boolean): Generated {
  return remembered(lenient && !isShaped(codec) ? mode.lenientReaders : mode.readers, codec, () => {
    const site: Site = { source: new FunctionSource(), mode, opened: 0, lenient };
    const statements = lines(
      `if (depth > ${HANDOVER_DEPTH}) return ${walkerRead(site, codec, "value")};`,
      "let time;",
      isShaped(codec) ? readShaped(site, codec) : lines(readValue(site, codec, "value"), "return value;"),
    );
    const read = site.source.build<Generated>("value, depth, call", statements, codec.kind === "model");
    const plan = isShaped(codec) && codec.kind !== "model" && planOf(codec.shape(), mode.policy);
    return plan && keepsUnknown(plan) ? keepingUnknown(mode, plan, read) : read;
  });
}
