import type MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { unlessRefused } from "./build-error.js";
import { rewriteAsDecorators } from "./emit/as-decorators.js";
import { editImports } from "./emit/imports.js";
import type { Names } from "./emit/names.js";
import { createPlanner, type PlannedClass } from "./emit/plan.js";
import { statementOf } from "./models/find.js";
import { needPeers, peer } from "./peers.js";
import { lookUp } from "./source/lookup.js";
import { Project } from "./source/project.js";
import type { Binding } from "./source/scope.js";
import { find } from "./source/syntax.js";
import { annotationOf } from "./types/classes.js";

/**
 * Under `emitDecoratorMetadata`, the compiler turns the annotation of a decorated member into code. That must not reach
 * for a class that is not there yet, nor name a type that was imported as a value. Gives the imports to mark as types.
 */
function prepareForMetadata(code: MagicString, { model, fields }: PlannedClass, names: Names): Binding[] {
  const scope = model.scope.enter(model.node);
  return fields.flatMap(({ member, type }) => {
    const annotation = annotationOf(member)?.typeAnnotation;
    const parts: readonly Node[] =
      annotation?.type === "TSUnionType" ? annotation.types : annotation ? [annotation] : [];
    return parts.flatMap((part) => {
      const meaning =
        part.type === "TSTypeReference" ? unlessRefused(() => lookUp(scope, part.typeName, "type")) : undefined;
      if (meaning?.kind !== "declared") return [];
      const binding = meaning.trail[0]?.binding;
      const declared = find(meaning.nodes, "ClassDeclaration");
      if (declared) {
        const isReady = (): boolean => names.value(meaning, scope, statementOf(model).start, scope.place(part)).isReady;
        if (!type || declared === model.node || unlessRefused(isReady) !== false) return [];
      } else if (!binding || !meaning.nodes.every((node) => /^TS(Interface|TypeAlias)/.test(node.type))) return [];
      else if (binding.specifier.type === "ImportSpecifier") return binding;
      code.appendLeft(part.start, `${names.library("Ref", true)}<`).prependRight(part.end, ">");
      return [];
    });
  });
}

/** Writes what the build step would declare into the source, as `@field` decorators. */
export class Annotator {
  readonly #project: Project;
  readonly #plan = createPlanner({ isSource: true, isBundled: false });

  constructor() {
    needPeers("annotate", "oxc-parser", "oxc-resolver", "magic-string");
    this.#project = new Project();
  }

  /** Whether tsc, by its tsconfig.json, would leave the decorators of a file as they are. */
  leavesDecorators(path: string): boolean {
    const { target, experimentalDecorators } = this.#project.compilerOptions(path);
    return !experimentalDecorators && target?.toLowerCase() === "esnext";
  }

  /** The new text of the file at an absolute path. It is the old text if the file does not use `wireclass/auto`. */
  annotate(path: string, text: string): string {
    if (!/wireclass\/auto|\bserializable\b/.test(text)) return text;
    this.#project.begin();
    const file = this.#project.open(path, text);
    if (file.problem) throw file.problem;
    const { classes, names, layout } = this.#plan(file);
    const code = new (peer("magic-string").default)(text);
    const { experimentalDecorators, emitDecoratorMetadata } = this.#project.compilerOptions(path);
    const demoted = classes.flatMap((planned) => {
      rewriteAsDecorators(code, planned.model, planned.fields, planned.constants, names, layout);
      return experimentalDecorators && emitDecoratorMetadata ? prepareForMetadata(code, planned, names) : [];
    });
    editImports(
      code,
      classes.flatMap(({ model }) => model.marks),
      names,
      new Set(demoted),
      layout,
    );
    return code.toString();
  }
}
