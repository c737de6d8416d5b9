import { basename, dirname } from "node:path";
import type { Node } from "oxc-parser";
import type { Located } from "../../annotations/types/constants.js";
import { originOf } from "./origin.js";
import { treeOf } from "./tree.js";
import type { Workspace } from "./workspace.js";

/** A class, a function or a variable, with the name that it was declared under. */
export interface Target extends Located {
  readonly name: string;
}

export const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

/** Every name that may refer to a target: its own, and those that imports and exports give it. */
function namesOf(workspace: Workspace, targets: readonly Target[]): Set<string> {
  const names = new Set(targets.map(({ name }) => name));
  const modules = targets
    .filter(({ scope }) => /\bdefault\b/.test(scope.file.text))
    .flatMap(({ scope: { file } }) => [basename(file.path).replace(/\.\w+$/, ""), basename(dirname(file.path))]);
  const renamings: [string, string][] = [];
  for (const text of workspace.texts.values()) {
    for (const [, from, to] of text.matchAll(/[{,]\s*([\w$]+) as ([\w$]+)/g)) renamings.push([from ?? "", to ?? ""]);
    for (const [, name, from] of modules.length ? text.matchAll(/^import ([\w$]+)[^'"]*['"]([^'"]+)/gm) : []) {
      if (modules.includes(basename(from ?? "").replace(/\.[cm]?[jt]sx?$/, ""))) names.add(name ?? "");
    }
  }
  for (let size = 0; size < names.size; ) {
    size = names.size;
    for (const [from, to] of renamings) if (names.has(from) || (from === "default" && modules.length)) names.add(to);
  }
  return names;
}

/** The places in the project that use each target as a value. Declarations, imports and exports do not count. */
export function referencesTo<T extends Target>(workspace: Workspace, targets: readonly T[]): Map<T, Located[]> {
  const names = namesOf(workspace, targets);
  const byNode = new Map<Node, T>(targets.map((each) => [each.node, each]));
  const found = new Map<T, Located[]>(targets.map((each) => [each, []]));
  const [only] = names.size === 1 ? names : [];
  const mentions = (text: string): boolean =>
    only ? text.includes(only) : wordsIn(text).some((word) => names.has(word));
  for (const file of names.size ? workspace.matching(mentions) : []) {
    const tree = treeOf(file);
    for (const node of tree.all("Identifier", "MemberExpression")) {
      const last = node.type === "MemberExpression" ? node.property : node;
      if (last.type !== "Identifier" || !names.has(last.name)) continue;
      const parent = tree.parentOf(node) as Node;
      if (/^(Import|Export)/.test(parent.type) || ("id" in parent && parent.id === node)) continue;
      const at = tree.locate(node);
      const origin = originOf(at);
      const nodes = origin?.kind === "declared" && !origin.members.length ? origin.nodes : [];
      for (const each of nodes) found.get(byNode.get(each) as T)?.push(at);
    }
  }
  return found;
}
