import { unlessRefused } from "../../annotations/build-error.js";
import { nameOf } from "../../annotations/source/syntax.js";
import { constantOf, type Located } from "../../annotations/types/constants.js";
import { expressionOf, globalNamed } from "./origin.js";

export type Constant = string | number | boolean;

/** The value of a constant expression, or nothing if the source does not show it. */
export function constantAt(at: Located | undefined): Constant | undefined {
  return at && unlessRefused(() => constantOf(at.node, at.scope));
}

export function isUndefined(at: Located): boolean {
  return globalNamed(at) === "undefined";
}

/** The items of an array literal, through constants and spreads. */
export function itemsOf(at: Located): Located[] | undefined {
  const { node, scope } = expressionOf(at);
  if (node.type !== "ArrayExpression") return undefined;
  const items = node.elements.flatMap((each) =>
    each?.type === "SpreadElement" ? itemsOf({ node: each.argument, scope }) : each ? { node: each, scope } : undefined,
  );
  return items.includes(undefined) ? undefined : (items as Located[]);
}

export function constantsOf(at: Located): Constant[] | undefined {
  const values = itemsOf(at)?.map(constantAt);
  return values?.includes(undefined) ? undefined : (values as Constant[] | undefined);
}

/** The entries of an object literal, through constants and spreads. A missing argument counts as `{}`. */
export function entriesOf(at: Located | undefined): Map<string, Located> | undefined {
  const entries = new Map<string, Located>();
  if (!at || isUndefined(at)) return entries;
  const { node, scope } = expressionOf(at);
  if (node.type !== "ObjectExpression") return undefined;
  for (const each of node.properties) {
    const name = each.type === "Property" ? nameOf(each) : undefined;
    const spread = each.type === "SpreadElement" && entriesOf({ node: each.argument, scope });
    if (spread) for (const [key, value] of spread) entries.set(key, value);
    else if (each.type === "Property" && name !== undefined) entries.set(name, { node: each.value, scope });
    else return undefined;
  }
  return new Map([...entries].filter(([, value]) => !isUndefined(value)));
}

/** An object of options that must be readable from the source. Each method throws a `BuildError` if it is not. */
export class Options {
  readonly entries: ReadonlyMap<string, Located>;

  constructor(at: Located | undefined) {
    const { node, scope } = at ?? {};
    this.entries =
      entriesOf(at) ??
      (node && scope?.reject(node, `the options ${scope.file.excerptOf(node)} are computed at run time`)) ??
      new Map();
  }

  flag(name: string): boolean | undefined {
    const value = this.#read(name, constantAt);
    return value === undefined ? undefined : !!value;
  }

  text(name: string): string | undefined {
    return this.#read(name, constantAt)?.toString();
  }

  list(name: string): string[] {
    return this.#read(name, constantsOf)?.map(String) ?? [];
  }

  /** Throws if one of these options is set, because wireclass has nothing like it. */
  forbid(...names: string[]): void {
    for (const name of names) {
      const at = this.entries.get(name);
      if (at && constantAt(at) !== false)
        at.scope.reject(at.node, `wireclass has no counterpart to the option ${name}`);
    }
  }

  #read<T>(name: string, read: (at: Located) => T | undefined): T | undefined {
    const at = this.entries.get(name);
    return at && (read(at) ?? at.scope.reject(at.node, `the option ${name} is computed at run time`));
  }
}
