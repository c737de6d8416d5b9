import type { Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { evaluateArgument } from "../models/field-arguments.js";
import { type PlannedField, planFields } from "../models/fields.js";
import {
  type Applied,
  type ClassSyntax,
  decoratedClassesOf,
  isDecorated,
  mayHoldModels,
  statementOf,
} from "../models/find.js";
import type { SourceFile } from "../source/project.js";
import { annotationOf, type ClassMember } from "../types/classes.js";
import { TypeReader } from "../types/reader.js";
import { canRewrite } from "./as-define.js";
import { ImportGraph } from "./cycles.js";
import { type Layout, layoutOf, ONE_LINE } from "./layout.js";
import { type CodeStyle, Names } from "./names.js";
import { spellObjectOptions } from "./object-options.js";
import { type Constants, TypePrinter } from "./printer.js";

/** What is to be written for one class. */
export interface PlannedClass {
  readonly model: ClassSyntax;
  readonly keepsDecorators: boolean;
  readonly fields: readonly PlannedField[];
  readonly constants: readonly string[];
}

/** What is to be written for one file. */
export interface FileWork {
  readonly classes: readonly PlannedClass[];
  readonly names: Names;
  readonly layout: Layout;
  /** Whether a decorator, of this library or not, stays in the file. */
  readonly keepsDecorators: boolean;
}

const OPTIONS = "wireclass$options";

/** The type that a cast names for a member. */
function castOf(member: ClassMember, file: SourceFile): string {
  const annotation = annotationOf(member)?.typeAnnotation;
  const text = annotation && file.textOf(annotation);
  if (!text || /\n|=>/.test(text)) return "any";
  return member.optional ? `${text} | undefined` : text;
}

/** Whether a field may take its type from `design:type`, which the compiler records only for a decorated member. */
function usesMetadata({ isAuto, fields, scope }: ClassSyntax): boolean {
  const statesType = ({ args }: Applied): boolean => {
    const first = args.length === 1 ? evaluateArgument(args[0] as Node, scope) : undefined;
    return args.length > 1 || first === "type" || (typeof first === "object" && first.has("type"));
  };
  if (isAuto) return false;
  const { file } = scope;
  const { experimentalDecorators, emitDecoratorMetadata } = file.project.compilerOptions(file.path);
  return !!(experimentalDecorators && emitDecoratorMetadata) && ![...fields.values()].flat().every(statesType);
}

/** A member that the `serializable` of `wireclass/auto` has for the build step alone. */
export function buildStepMember(names: Names, member: "explicit" | "objectOptions"): string {
  const serializable = names.library("serializable");
  return `${names.file.isTypeScript ? `(${serializable} as any)` : serializable}.${member}`;
}

function planWith(file: SourceFile, style: CodeStyle, graph: ImportGraph | undefined): FileWork {
  const decorated = decoratedClassesOf(file);
  const models = decorated.filter((model) => (style.isSource ? model.isAuto : isDecorated(model)));
  const entry = !style.isSource && models.some(({ isAuto }) => isAuto) ? "wireclass/auto" : "wireclass";
  const names = new Names(
    file,
    style,
    entry,
    models.map(({ scope }) => scope),
    graph,
  );
  const layout = style.isSource ? layoutOf(file) : ONE_LINE;
  const reader = new TypeReader();
  const shared = new Map<string, Constants>();
  // Classes that stand side by side and have the same options share the constant of an interface.
  const sharedConstants = (model: ClassSyntax): Constants => {
    const options = unlessRefused(
      () => `${spellObjectOptions(model, new Names(file, style, entry, [], undefined), layout, false)}`,
    );
    const key = `${model.scope === file.scope ? "" : model.scope.node.start} ${options ?? model.node.start}`;
    if (!shared.has(key)) shared.set(key, new Map());
    return shared.get(key) as Constants;
  };

  const classes = models.map((model): PlannedClass => {
    const { scope } = model;
    const keepsDecorators = style.isSource || !canRewrite(model) || usesMetadata(model);
    const asked: string[] = [];
    const objectOptions = (keysAreData: boolean): string | undefined => {
      if (keepsDecorators) return spellObjectOptions(model, names, layout, keysAreData);
      // Asked at run time, the class also knows what a compiled parent or a computed option says.
      asked[0] = `const ${OPTIONS} = ${buildStepMember(names, "objectOptions")}(this);`;
      return keysAreData ? `{ ...${OPTIONS}, letterCase: undefined }` : OPTIONS;
    };
    const site = { names, layout, scope, start: statementOf(model).start, objectOptions };
    const printer = new TypePrinter(site, style.isSource ? sharedConstants(model) : new Map());
    const fields = planFields(model, reader, (type, member) =>
      printer.print(type, scope.place(member.key), castOf(member, file)),
    );
    return { model, keepsDecorators, fields, constants: [...asked, ...printer.constants] };
  });
  const keepsDecorators = decorated.length > models.length || classes.some((each) => each.keepsDecorators);
  return { classes, names, layout, keepsDecorators };
}

/** Plans the rewriting of files. It remembers which files load which, to see the cycles that new imports would make. */
export function createPlanner(style: CodeStyle): (file: SourceFile) => FileWork {
  const graph = new ImportGraph((file) => {
    // A file that cannot be planned reports that when its own turn comes.
    const plan =
      mayHoldModels(file.text) && !file.problem ? unlessRefused(() => planWith(file, style, undefined)) : undefined;
    return [...(plan?.names.loaded ?? [])];
  });
  return (file) => graph.during(file, () => planWith(file, style, graph));
}
