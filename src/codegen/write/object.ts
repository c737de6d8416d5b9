import { type Dictionary, isPlain } from "../../runtime/core/objects.js";
import type { Codec } from "../../runtime/core/type.js";
import { type CodecOf, isShaped } from "../../runtime/model/kinds.js";
import { type ModelCodec, modelOfInstance } from "../../runtime/model/model-type.js";
import { type Plan, planOf } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { keepsUnknown } from "../../runtime/model/walk/kept-keys.js";
import { checkExcluded, collidingRestKeys, place } from "../../runtime/model/walk/write.js";
import { writingStep } from "../handover.js";
import { LayoutWatch, mayBeSparse } from "../layout-watch.js";
import { type Generated, HANDOVER_DEPTH, type Mode, remembered } from "../mode.js";
import { objectLiteral } from "../read/instance.js";
import { giveUp, givingUp, type Site } from "../site.js";
import { asLiteral, FunctionSource, lines } from "../source.js";
import { quickerPrinter } from "./by-engine.js";
import { writeData } from "./data.js";
import { fieldAsData, ifSet, type LoadedField, loadedField } from "./field.js";
import { printData } from "./json-text.js";
import { sparseDataMaker, sparseWriter } from "./sparse.js";
import { printing, wholeText, writeText } from "./text.js";

function isPlaced({ placement }: Field): boolean {
  return placement !== "key";
}

function fieldsAsData(site: Site, plan: Plan): string {
  const { source } = site;
  const outputs = plan.written.map((output) => loadedField(site, output));
  const firstPlaced = outputs.findIndex(({ field }) => isPlaced(field));
  const leading = firstPlaced < 0 ? outputs : outputs.slice(0, firstPlaced);
  const placer = ({ output }: LoadedField): string =>
    source.constant((out: Dictionary, wire: unknown) => place(plan.shape, output, wire, out, giveUp), "place");
  const hasLookalike = (out: Dictionary): boolean => collidingRestKeys(plan, out).length > 0;
  // Instances that share one layout may still give data in many, since a field that is not set is left out.
  const watch = mayBeSparse(plan.shape) && new LayoutWatch(outputs.length);
  const values = outputs.map(({ variable }) => variable).join(", ");
  return lines(
    ...outputs.map((output) => lines(output.load, ifSet(output, fieldAsData(output)))),
    watch &&
      `if (${watch.isDue(source)}) return ${source.constant(sparseDataMaker(plan, watch), "makeData")}([${values}]);`,
    objectLiteral(source, leading, "out"),
    ...outputs.slice(leading.length).map((output) => ifSet(output, `${placer(output)}(out, ${output.variable});`)),
    plan.shape.rest >= 0 && `if (${source.constant(hasLookalike, "hasLookalike")}(out)) ${givingUp(site)}`,
    "return out;",
  );
}

function fieldsAsText(site: Site, plan: Plan): string {
  const statements: string[] = [];
  // Constant text waits here, so that all that stands between two values is one piece.
  let pending = "{";
  let hasMember: "no" | "maybe" | "yes" = "no";
  const append = (expression: string): string => `out = out + ${expression};`;
  for (const output of plan.written.map((output) => loadedField(site, output))) {
    const { variable, certain } = output;
    const { statements: write, quote } = writeText(output.site, output.field.codec, variable);
    const key = `${JSON.stringify(output.key)}:${quote}`;
    statements.push(output.load);
    if (!certain && pending) statements.push(append(asLiteral(pending)));
    if (!certain) pending = "";
    const opening =
      hasMember === "maybe"
        ? `(out.length > 1 ? ${asLiteral(`,${key}`)} : ${asLiteral(key)})`
        : asLiteral(`${pending}${hasMember === "yes" ? "," : ""}${key}`);
    statements.push(ifSet(output, write, append(`${opening} + ${variable}${!certain && quote ? ` + '"'` : ""}`)));
    pending = certain ? quote : "";
    if (hasMember !== "yes") hasMember = certain ? "yes" : "maybe";
  }
  return lines('let out = "";', ...statements, `return out + ${asLiteral(`${pending}}`)};`);
}

/** What writes an instance of another class than the declared one: a tagged class's own writer, else the walker. */
function otherClassWriter(mode: Mode, model: ModelCodec, asText: boolean, walk: Generated): Generated {
  if (!model.lineage().tags.length) return walk;
  const byPrototype = new WeakMap<object, Generated>();
  return (value, depth, call) => {
    const prototype = Object.getPrototypeOf(value);
    let write = byPrototype.get(prototype);
    if (!write) {
      const actual = value instanceof model.Class ? modelOfInstance(value) : undefined;
      write =
        actual?.Class.prototype === prototype && actual !== model ? writerOf(mode, actual as ModelCodec, asText) : walk;
      byPrototype.set(prototype, write);
    }
    return write(value, depth, call);
  };
}

function writeShaped(
  site: Site,
  codec: CodecOf<"model" | "object" | "partial">,
  asText: boolean,
  walk: Generated,
): string {
  const { source, mode } = site;
  const watch = mayBeSparse(codec.shape()) && new LayoutWatch(codec.shape().fields.length);
  // An instance's own class may exclude fields, which the walker sees to.
  let guard = `if (!${source.constant(isPlain, "isPlain")}(value)) return ${source.constant(walk, "walk")}(value, depth, call);`;
  if (codec.kind === "model") {
    const model = codec;
    const other = `return ${source.constant(otherClassWriter(mode, model, asText, walk), "writeOther")}(value, depth, call);`;
    const tag = model.lineage().tags.at(-1);
    if (tag && !tag.owner) return other;
    // Loading a property first tells the engine the object's layout, which makes the test of its prototype free.
    const load = `${watch ? "if (!isSparse) " : ""}value.constructor;\n`;
    guard = `${load}if (Object.getPrototypeOf(value) !== ${source.constant(model.Class.prototype, "prototype")}) ${other}`;
  }
  const plan = planOf(codec.shape(), mode.policy);
  const { fields } = plan.shape;
  if (keepsUnknown(plan)) {
    const properties = new Set(fields.map(({ property }) => property));
    const hasMore = (object: object): boolean => Object.keys(object).some((key) => !properties.has(key));
    guard = lines(
      guard,
      `if (${source.constant(hasMore, "hasMore")}(value)) return ${source.constant(walk, "walk")}(value, depth, call);`,
    );
  }
  if (mode.options.exclude?.some((name) => !fields.some(({ property }) => property === name))) {
    const check = (instance: object): void => checkExcluded(plan, instance);
    guard = lines(guard, `${source.constant(check, "checkExcluded")}(value);`);
  }
  // An object puts its integer keys first and merges paths, so there the text comes from the object.
  if (asText && fields.some((field) => isPlaced(field) || /^\d+$/.test(field.name))) {
    return `return ${printing(site, writerOf(mode, codec, false), "value")};`;
  }
  const prototype = codec.kind === "model" ? codec.Class.prototype : Object.prototype;
  return lines(
    watch && `const isSparse = ${watch.choosesSparse(source)};`,
    guard,
    watch &&
      `if (isSparse) return ${source.lazy(() => sparseWriter(site, plan, prototype, asText), "write")}(value, depth, call);`,
    (asText ? fieldsAsText : fieldsAsData)(site, plan),
  );
}

function buildWriter(mode: Mode, codec: Codec, asText: boolean): Generated {
  const site: Site = { source: new FunctionSource(), mode, opened: 0 };
  const step = writingStep(mode, codec);
  const walk: Generated = asText ? (value, depth) => printData(step, value, depth) : step;
  const statements = lines(
    `if (depth > ${HANDOVER_DEPTH}) return ${site.source.constant(walk, "walk")}(value, depth, call);`,
    "let time;",
    isShaped(codec)
      ? writeShaped(site, codec, asText, walk)
      : lines((asText ? wholeText : writeData)(site, codec, "value"), asText ? 'return "" + value;' : "return value;"),
  );
  return site.source.build("value, depth, call", statements, codec.kind === "model");
}

/** The generated writer of a type, to JSON data or to compact text. */
export function writerOf(mode: Mode, codec: Codec, asText: boolean): Generated {
  if (!asText) return remembered(mode.dataWriters, codec, () => buildWriter(mode, codec, false));
  const makeText = (): Generated => buildWriter(mode, codec, true);
  return remembered(mode.textWriters, codec, () => quickerPrinter(codec, makeText, () => writerOf(mode, codec, false)));
}
