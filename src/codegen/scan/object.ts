import type { KeyNode } from "../../runtime/model/key-tree.js";
import type { CodecOf } from "../../runtime/model/kinds.js";
import { type Input, type Plan, planOf } from "../../runtime/model/plan.js";
import { keepsUnknown } from "../../runtime/model/walk/kept-keys.js";
import { isAlwaysSparse, LayoutWatch, mayBeSparse } from "../layout-watch.js";
import { returnInstance } from "../read/instance.js";
import { givingUp, type Site } from "../site.js";
import { lines } from "../source.js";
import { mayChooseType, readAlone, scanField } from "./field.js";
import { forEachKey, type KeyCase } from "./key-loop.js";
import { finderOf, nodesOf, pathFinderOf } from "./key-tables.js";
import { sparseScanner } from "./sparse.js";
import type { KeyFinder } from "./tokens/keys.js";
import { scanScalar, skipValue } from "./tokens/structure.js";
import { calling, isNext, returnByReader } from "./value.js";

/** V8 does not optimise a scanner of over about 80,000 characters, which then takes ten times as long. */
const MAX_DENSE_SOURCE = 70_000;

/** The object that is being scanned. */
interface ObjectScan {
  /** The place of the object itself. */
  readonly site: Site;
  readonly plan: Plan;
  /** The variable of each field, by its index. */
  readonly variables: readonly string[];
}

/** Statements that read the value of a field's own key. */
function scanAtField({ site, plan, variables }: ObjectScan, input: Input): string {
  const variable = variables[input.index] as string;
  return lines(
    mayChooseType(input.field) && `if (${variable} !== undefined) ${givingUp(site)}`,
    scanField(site, plan, input, variable),
  );
}

/** Statements that read the value of a key on the way along some paths. */
function scanOnTheWay(scan: ObjectScan, { path, fields, children }: KeyNode<Input>): string {
  const { site, plan, variables } = scan;
  const inputs = fields.map(({ part }) => part);
  const wire = site.source.name("wire");
  return lines(
    `if (${isNext(site, "{")}) {`,
    // The key may come twice.
    ...inputs.map(({ index }) => `${variables[index]} = undefined;`),
    scanKeys(scan, pathFinderOf(children), children),
    "} else {",
    `const ${wire} = ${calling(site, scanScalar)};`,
    ...inputs.map((input) => `${variables[input.index]} = ${readAlone(site, plan, input, path, wire)};`),
    "}",
  );
}

/** Statements that read the keys of the next object. A node's index is its target in `finder`. */
function scanKeys(scan: ObjectScan, finder: KeyFinder, nodes: readonly KeyNode<Input>[]): string {
  const { site, plan } = scan;
  const keys = site.source.constant(finder, "keys");
  const winners: string[] = [];
  const cases = nodes.map((node): KeyCase => {
    if (node.children.length) return { statements: scanOnTheWay(scan, node), asksRank: false };
    const input = node.fields[0].part;
    const read = scanAtField(scan, input);
    const hasOneKey = node.path.length > 1 || (!plan.lenientKeys && input.names.length === 1);
    if (hasOneKey) return { statements: read, asksRank: false };
    const winner = site.source.name("winner");
    winners.push(`let ${winner};`);
    const statements = lines(
      `if (${winner} !== undefined && !${keys}.replaces(${winner})) ${calling(site, skipValue)};`,
      `else { ${winner} = ${keys}.rank;`,
      read,
      "}",
    );
    return { statements, asksRank: true };
  });
  return lines(...winners, forEachKey(site, finder, cases));
}

/** Statements that read the fields of the next object, and return what its type makes of them. */
export function scanObject(outer: Site, codec: CodecOf<"model" | "object" | "partial">): string {
  const plan = planOf(codec.shape(), outer.mode.policy);
  // A flattened model, `rest` and kept keys are read from the parsed object.
  if (plan.read.some(({ field }) => field.spread) || keepsUnknown(plan)) return returnByReader(outer, codec);
  const site = { ...outer, lenient: plan.lenientValues };
  const scanSparse = (watch?: LayoutWatch): string =>
    `return ${site.source.lazy(() => sparseScanner(site, codec, plan, watch), "scan")}(0, depth, call);`;
  if (isAlwaysSparse(plan.shape)) return scanSparse();
  // Text has no layout, but the results have. So the sparse way also scans the objects that are sampled.
  const watch = mayBeSparse(plan.shape) && new LayoutWatch(plan.shape.fields.length);
  const required = new Set(plan.read.filter(({ field }) => field.required).map(({ index }) => index));
  const slots = plan.shape.fields.map((field, index) => ({
    field,
    variable: site.source.name("field"),
    certain: required.has(index),
  }));
  const missing = slots.filter(({ certain }) => certain).map(({ variable }) => `${variable} === undefined`);
  const dense = lines(
    watch && `if (${watch.isDue(site.source)}) ${scanSparse(watch)}`,
    ...slots.map(({ variable }) => `let ${variable};`),
    scanKeys({ site, plan, variables: slots.map(({ variable }) => variable) }, finderOf(plan), nodesOf(plan)),
    missing.length > 0 && `if (${missing.join(" || ")}) ${givingUp(site)}`,
    returnInstance(site.source, codec, slots),
  );
  return watch && dense.length > MAX_DENSE_SOURCE ? scanSparse() : dense;
}
