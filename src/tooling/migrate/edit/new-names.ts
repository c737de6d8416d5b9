import type { Node } from "oxc-parser";
import { BuildError, type SourcePlace } from "../../annotations/build-error.js";
import { type Layout, layoutOf } from "../../annotations/emit/layout.js";
import { accessOf, Names } from "../../annotations/emit/names.js";
import { asImportedBy, isSame, qualifiedName, routesTo } from "../../annotations/emit/routes.js";
import { type Declared, importedPath, importsTypeOnly, lookUpPath } from "../../annotations/source/lookup.js";
import type { SourceFile } from "../../annotations/source/project.js";
import type { NameScope } from "../../annotations/source/scope.js";
import { workspaceOf } from "../project/workspace.js";

/** Something that new code refers to, and that the file must import or declare if the code is used. */
export interface Wanted {
  /** The name to give it, if that is free. */
  readonly name: string;
  readonly import?: { readonly from: string; readonly name: string; readonly isType: boolean };
  /** Its declaration, with two spaces for each level and a semicolon after each statement. */
  readonly declare?: () => string;
}

/** A letter that no program is likely to use, so that a placeholder is a valid identifier and cannot clash. */
const MARK = "\u01c3";

export const PLACEHOLDER: RegExp = new RegExp(`[\\w$]*${MARK}\\d+`, "g");

/**
 * Gives placeholders for the names in new code. The real names are chosen after the edits, when it is known which code
 * is used and which old imports are gone. So class-transformer's `Type` does not force an alias for wireclass's.
 */
export class NewNames extends Names {
  readonly layout: Layout;
  readonly wanted = new Map<string, Wanted>();
  readonly #placeholders = new Map<string, string>();

  constructor(file: SourceFile) {
    super(file, { isSource: true, isBundled: false }, "wireclass", [file.scope], undefined);
    const layout = layoutOf(file);
    const hasImport = file.program.body.some(({ type }) => type === "ImportDeclaration");
    const isSingle = !hasImport && file.text.split("'").length > file.text.split('"').length;
    this.layout = isSingle
      ? {
          ...layout,
          quote: (text) => (/['"]/.test(text) ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`),
        }
      : layout;
  }

  want(key: string, wanted: Wanted): string {
    const placeholder =
      this.#placeholders.get(key) ?? `${wanted.name.replace(/[^\w$]/g, "")}${MARK}${this.wanted.size}`;
    this.#placeholders.set(key, placeholder);
    this.wanted.set(placeholder, wanted);
    return placeholder;
  }

  imported(specifier: string, name: string, isType: boolean = false, local: string = name): string {
    const isBare = specifier.startsWith(".") && workspaceOf(this.file).omitsExtensions;
    const from = isBare ? specifier.replace(/\.js$/, "") : specifier;
    return this.want(`${from}\0${name}\0${isType}`, { name: local, import: { from, name, isType } });
  }

  override library(name: string, isType: boolean = false): string {
    return this.imported("wireclass", name, isType);
  }

  override fresh(name: string): string {
    return this.want(`${this.wanted.size}`, { name });
  }

  /** A value from another file counts as not ready, because an import cycle may delay it. */
  override value(
    declared: Declared,
    scope: NameScope,
    at: number,
    place: SourcePlace,
  ): { source: string; isReady: boolean } {
    const { file } = this;
    if (declared.scope.file === file) {
      const path = [[declared.name], qualifiedName(declared)].find((each) =>
        isSame(lookUpPath(scope, each, "value"), declared),
      );
      if (!path) throw new BuildError(`${declared.name} is needed at run time, and is not in scope there`, place);
      return {
        source: accessOf(path.join("."), declared.members),
        isReady: declared.nodes.every(({ end }: Node) => end <= at),
      };
    }
    const routes = routesTo(asImportedBy(file, declared), file, false);
    // A relative path into another package would load a second copy of it.
    const route = routes.find(
      ({ binding, specifier }) =>
        binding || !specifier.startsWith(".") || file.project.sharePackage(file.path, declared.scope.file.path),
    );
    if (!route) throw new BuildError(`${declared.name} is needed at run time, and this file cannot import it`, place);
    const { binding, specifier, path } = route;
    const source =
      binding && !importsTypeOnly(binding)
        ? accessOf(binding.specifier.local.name, path.slice(importedPath(binding.specifier).length))
        : accessOf(
            this.imported(specifier, path[0] as string, false, path.length > 1 ? path[0] : declared.name),
            path.slice(1),
          );
    return { source: accessOf(source, declared.members), isReady: false };
  }
}

const byFile = new WeakMap<SourceFile, NewNames>();

export function namesOf(file: SourceFile): NewNames {
  if (!byFile.has(file)) byFile.set(file, new NewNames(file));
  return byFile.get(file) as NewNames;
}
