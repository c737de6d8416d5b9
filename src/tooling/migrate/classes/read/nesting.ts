import { BuildError } from "../../../annotations/build-error.js";
import type { Located } from "../../../annotations/types/constants.js";
import { functionOf, onlyResultOf } from "../../project/functions.js";
import { constantAt, entriesOf, itemsOf, Options } from "../../project/literals.js";
import { exportNamed, globalNamed } from "../../project/origin.js";
import { type At, contains, identifiersIn, treeOf } from "../../project/tree.js";
import { annotationOf, designTypeOf, type Primitive } from "./annotation.js";
import { lineageOf } from "./bases.js";
import type { ClassIndex, SourceClass } from "./classes.js";
import type { Applied } from "./decorators.js";
import { TRANSFORMER } from "./packages.js";
import { isNested, type Property, shapersNamed } from "./properties.js";

/** A class, and the expression that names it. */
export interface Held {
  readonly of: SourceClass;
  readonly at: Located;
}

export interface Discriminator {
  readonly property: string;
  readonly isKept: boolean;
  readonly subtypes: readonly (Held & { readonly tag: Located })[];
}

/** What class-transformer converts a property's value to. */
export interface Target {
  readonly primitive?: Primitive;
  readonly held?: Held;
  readonly discriminator?: Discriminator | undefined;
}

export function isPlainToInstance(callee: Located): boolean {
  return /^plainTo(Instance|Class)$/.test(exportNamed(callee, TRANSFORMER) ?? "");
}

/** The calls of `plainToInstance` that are written inside a `@Transform`. */
export function readsInside({ args: [fn] }: Applied): At<"CallExpression">[] {
  const tree = fn && treeOf(fn.scope.file);
  const calls = tree?.all("CallExpression").filter((each) => fn && contains(fn.node, each)) ?? [];
  return calls.flatMap((each) => (tree && isPlainToInstance(tree.locate(each.callee)) ? tree.locate(each) : []));
}

function heldAt(at: Located, classes: ClassIndex): Held {
  const of = classes.named(at);
  return of
    ? { of, at }
    : at.scope.reject(
        at.node,
        `${at.scope.file.excerptOf(at.node)} is not a class of this project; describe it with t.custom`,
      );
}

function discriminatorOf(at: Located | undefined, classes: ClassIndex): Discriminator | undefined {
  const options = new Options(at);
  const given = options.entries.get("discriminator");
  if (!given) return undefined;
  const inner = new Options(given);
  const unreadable = (): never =>
    given.scope.reject(given.node, "the subtypes of the discriminator are computed at run time");
  const subtypes = (itemsOf(inner.entries.get("subTypes") ?? unreadable()) ?? unreadable()).map((item) => {
    const [tag, value] = ["name", "value"].map((key) => entriesOf(item)?.get(key));
    return tag && value && constantAt(tag) !== undefined ? { ...heldAt(value, classes), tag } : unreadable();
  });
  return {
    property: inner.text("property") ?? unreadable(),
    isKept: !!options.flag("keepDiscriminatorProperty"),
    subtypes,
  };
}

/** Reads `@Type`, or what implicit conversion would use. Throws a `BuildError` for a type that cannot be converted. */
export function targetOf(property: Property, isImplicit: boolean, classes: ClassIndex): Target {
  const { member } = property;
  const type = shapersNamed(property, "Type").at(-1);
  const [thunk, options] = type?.args ?? [];
  if (!thunk) {
    const [inner] = shapersNamed(property, "Transform").flatMap(readsInside);
    const design = type || isImplicit ? designTypeOf(member) : undefined;
    if (inner?.node.arguments[0])
      return { held: heldAt({ node: inner.node.arguments[0], scope: inner.scope }, classes) };
    return typeof design === "string" ? { primitive: design } : design ? { held: heldAt(design, classes) } : {};
  }
  const fn = functionOf(thunk);
  const result = fn && !fn.node.params.length ? onlyResultOf(fn) : undefined;
  if (!result) return thunk.scope.reject(thunk.node, "@Type chooses its class at run time");
  if (annotationOf(member).kind === "collection")
    throw new BuildError("@Type fills a Set or a Map; use t.set or t.map", member.scope.place(member.node));
  const global = globalNamed(result) ?? "";
  if (/^(String|Number|Boolean|Date)$/.test(global)) return { primitive: global.toLowerCase() as Primitive };
  if (global === "Object") return {};
  return { held: heldAt(result, classes), discriminator: discriminatorOf(options, classes) };
}

export function heldBy({ held, discriminator }: Target): SourceClass[] {
  return [...(held ? [held] : []), ...(discriminator?.subtypes ?? [])].map(({ of }) => of);
}

/** Every class whose instances class-validator or class-transformer may meet in a property, even if it is unreadable. */
export function mentionedBy(property: Property, classes: ClassIndex): SourceClass[] {
  const args = property.shapers.flatMap((each) => (each.name === "Type" ? each.args : readsInside(each)));
  const named = args.flatMap((arg) =>
    arg ? identifiersIn(arg).map((each) => treeOf(arg.scope.file).locate(each)) : [],
  );
  const { declared } = annotationOf(property.member);
  const annotated = declared && isNested(property) ? classes.named(declared) : undefined;
  // Without `@Type`, `@ValidateNested` still checks a value that is an instance already.
  const isValidated = annotated && lineageOf(annotated).some(({ isDecorated }) => isDecorated);
  return [...named.flatMap((at) => classes.named(at) ?? []), ...(isValidated ? [annotated] : [])];
}
