import type { Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import { bare } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { functionOf, resultsOf } from "../../project/functions.js";
import { constantAt, constantsOf, entriesOf } from "../../project/literals.js";
import { expressionOf, originOf } from "../../project/origin.js";
import { type At, identifiersIn, treeOf } from "../../project/tree.js";
import type { ClassIndex, SourceClass } from "./classes.js";
import { usesValidation } from "./packages.js";

const MAPPED_TYPES = ["PartialType", "PickType", "OmitType", "IntersectionType"] as const;

/** A call of one of Nest's mapped types. */
export interface Mapped {
  readonly kind: "mapped";
  readonly helper: (typeof MAPPED_TYPES)[number];
  readonly package: string;
  readonly call: At<"CallExpression">;
  readonly sources: readonly Base[];
  /** The names given to `PickType` or `OmitType`. */
  readonly keys: readonly string[];
  readonly acceptsNull: boolean;
}

/** What a class extends. A `foreign` class is another library's, with no validators. */
export type Base =
  | { readonly kind: "class"; readonly of: SourceClass; readonly via: Node }
  | Mapped
  | { readonly kind: "foreign" }
  | { readonly kind: "unknown"; readonly problem: BuildError; readonly mentions: readonly SourceClass[] };

export function readBase(at: Located, classes: ClassIndex): Base {
  const { node, scope } = expressionOf(at);
  const unknown = (reason: string): Base => ({
    kind: "unknown",
    problem: new BuildError(reason, at.scope.place(at.node)),
    mentions: identifiersIn({ node, scope }).flatMap((each) => classes.named(treeOf(scope.file).locate(each)) ?? []),
  });
  const parent = classes.named({ node, scope });
  if (parent) return { kind: "class", of: parent, via: bare(at.node) };
  const text = scope.file.excerptOf(node);
  if (node.type !== "CallExpression") {
    const origin = originOf({ node, scope });
    const isForeign =
      origin?.kind === "global" || (origin?.kind === "package" && usesValidation(origin.package, scope.file) === false);
    return isForeign
      ? { kind: "foreign" }
      : unknown(`the source of its parent ${text} is not in this project, or is not a class`);
  }
  const callee = { node: node.callee, scope };
  const origin = originOf(callee);
  const args = node.arguments.map((each) => ({ node: each as Node, scope }));
  const helper =
    origin?.kind === "package" &&
    origin.package.startsWith("@nestjs/") &&
    MAPPED_TYPES.find((name) => name === origin.name);
  if (helper) {
    if (origin.package === "@nestjs/graphql")
      return unknown(`GraphQL's ${helper} also copies @Field, which wireclass's does not`);
    const second = helper === "IntersectionType" ? undefined : args[1];
    const keys = helper === "PartialType" || !second ? [] : constantsOf(second)?.map(String);
    const options = entriesOf(helper === "PartialType" ? second : undefined);
    const skipsNull = options?.has("skipNullProperties") ? constantAt(options.get("skipNullProperties")) : true;
    if (!keys || !options || skipsNull === undefined)
      return unknown(`the arguments of ${helper} are computed at run time`);
    const sources = args.filter((each) => each !== second).map((each) => readBase(each, classes));
    return {
      kind: "mapped",
      helper,
      package: origin.package,
      call: { node, scope },
      sources,
      keys,
      acceptsNull: !!skipsNull,
    };
  }
  // A function that declares a class and returns it, such as `Paginated(100)`.
  const fn = functionOf(callee);
  const [result, other] = fn ? resultsOf(fn) : [];
  const made = result && !other ? classes.named({ node: bare(result.node), scope: result.scope }) : undefined;
  const opaque = unknown(`its parent ${text} is made at run time`);
  if (!made || !result || opaque.kind !== "unknown") return opaque;
  return opaque.mentions.length
    ? { ...opaque, mentions: [...opaque.mentions, made] }
    : { kind: "class", of: made, via: bare(result.node) };
}

/** A base and the bases inside it. */
export function partsOf(base: Base | undefined): Base[] {
  return !base ? [] : base.kind === "mapped" ? [base, ...base.sources.flatMap(partsOf)] : [base];
}

/** The classes that a class extends directly, or is mapped from. */
export function parentsOf({ base }: SourceClass): SourceClass[] {
  return partsOf(base).flatMap((each) =>
    each.kind === "class" ? each.of : each.kind === "unknown" ? each.mentions : [],
  );
}

/** The class itself, and every class that it inherits from or is mapped from. */
export function lineageOf(start: SourceClass): SourceClass[] {
  const found = new Set([start]);
  for (const each of found) for (const parent of parentsOf(each)) found.add(parent);
  return [...found];
}
