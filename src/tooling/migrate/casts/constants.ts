import type { Node } from "oxc-parser";
import { BuildError, type SourcePlace } from "../../annotations/build-error.js";
import { type Constants, TypePrinter } from "../../annotations/emit/printer.js";
import { asImportedBy, routesTo } from "../../annotations/emit/routes.js";
import type { SourceFile } from "../../annotations/source/project.js";
import type { NameScope } from "../../annotations/source/scope.js";
import { find } from "../../annotations/source/syntax.js";
import type { Described, Named } from "../../annotations/types/described.js";
import { afterImports } from "../edit/imports.js";
import { namesOf } from "../edit/new-names.js";
import { wordsIn } from "../project/references.js";
import { workspaceOf } from "../project/workspace.js";
import { type Printed, positionBeside, type TypeConstant } from "./declare.js";

/** The specifier by which a file imports a constant. It names the type's own file, since a barrel may not pass it on. */
function specifierFor(user: SourceFile, { type, file }: TypeConstant, place: SourcePlace): string {
  const route = routesTo(asImportedBy(user, type.declared), user, false).find(({ target }) => target === file.path);
  if (!route) throw new BuildError(`${type.name} is not exported`, place);
  return route.specifier;
}

/** The constant that an earlier run wrote for a type. */
function existingConstant(file: SourceFile, name: string, type: Named): Node | undefined {
  const node = find(file.scope.declared(name), "VariableDeclarator");
  return node && file.textOf(node).includes(`Type<${type.name}>`) ? node : undefined;
}

/**
 * Prints types. An interface or an alias gets one constant, beside its declaration. A generic type, or one in a file
 * that cannot be changed, gets a constant in each file that uses it.
 */
export class TypeConstants {
  readonly #all: TypeConstant[] = [];

  /** Prints a type for code at `start`. `annotation` is its TypeScript source. Throws a `BuildError` if it cannot. */
  print(type: Described, scope: NameScope, start: number, annotation: string, isInConstant: boolean = false): Printed {
    const names = namesOf(scope.file);
    const place = scope.place({ start });
    const uses = new Set<TypeConstant>();
    const entryOf = (named: Named) => {
      const constant = this.#constantOf(named, scope.file);
      const isHere = constant.file === scope.file;
      const name = isHere ? constant.name : names.imported(specifierFor(scope.file, constant, place), constant.name);
      uses.add(constant);
      constant.isRecursive ||= !constant.printed;
      // Inside a constant, `() => name` works for any order of declarations, and through a cycle of imports.
      const isReady = isHere && !!constant.printed && (constant.existing?.end ?? constant.position) < start;
      return { name, isOpen: isInConstant && !isReady, isRecursive: false, isLoose: false };
    };
    if (type.kind === "named" && !isInConstant) return { source: entryOf(type).name, uses };
    // The printer asks this map for each named type, and declares a constant of its own only if it finds none.
    const constants: Constants = Object.assign(new Map(), { get: entryOf });
    const objectOptions = (): string => `{ unknownKeys: ${names.layout.quote("keep")} }`;
    const printer = new TypePrinter({ names, layout: names.layout, scope, start, objectOptions }, constants);
    return { source: printer.print(type, place, annotation), uses };
  }

  #constantOf(type: Named, user: SourceFile): TypeConstant {
    const { scope, nodes } = type.declared;
    const workspace = workspaceOf(user);
    const isTopLevel = !type.typeArguments.length && !!type.name && scope === scope.file.scope;
    const isBeside =
      isTopLevel && workspace.mayChange(scope.file) && workspace.sharePackage(user.path, scope.file.path);
    const file = isBeside ? scope.file : user;
    const known = this.#all.find((each) => each.type === type && each.file === file);
    if (known) return known;
    const name = this.#nameFor(type, file);
    const existing = isBeside ? existingConstant(file, name, type) : undefined;
    const position = isBeside ? positionBeside(file, nodes.at(-1) as Node) : afterImports(file);
    const constant: TypeConstant = { type, file, name, position, isBeside, existing, isRecursive: false };
    const count = this.#all.push(constant) - 1;
    try {
      constant.printed = existing
        ? { source: "", uses: new Set() }
        : this.print(type.target(), file.scope, position, isBeside ? type.name : "any", true);
    } catch (thrown) {
      // The constants that were made meanwhile may refer to this one.
      this.#all.length = count;
      throw thrown;
    }
    return constant;
  }

  #nameFor(type: Named, file: SourceFile): string {
    const words = [...type.typeArguments, type].map((each) => (each.kind === "named" ? each.name : "")).join("");
    const base = `${words.replace(/^[A-Z]+?(?=[A-Z]?[^A-Z]|$)/, (start) => start.toLowerCase())}Type`;
    const inFile = new Set(wordsIn(file.text));
    const isTaken = (name: string): boolean =>
      (inFile.has(name) && !existingConstant(file, name, type)) ||
      this.#all.some((each) => each.file === file && each.name === name);
    let name = base;
    for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
    return name;
  }
}
