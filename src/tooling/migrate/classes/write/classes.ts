import type { Decorator, Node } from "oxc-parser";
import { marginAt } from "../../../annotations/emit/layout.js";
import type { SourceFile } from "../../../annotations/source/project.js";
import { call, flat, object, print } from "../../edit/code.js";
import { commentsLost, type FileEdit, indentAt, insert, remove, replace } from "../../edit/edits.js";
import { namesOf } from "../../edit/new-names.js";
import { flagsOf } from "../../project/compiler-flags.js";
import { declarationOf, globalNamed } from "../../project/origin.js";
import { treeOf } from "../../project/tree.js";
import type { ClassPlan } from "../plan/class.js";
import type { FieldPlan } from "../plan/field.js";
import { typeNodeOf } from "../read/annotation.js";
import { partsOf } from "../read/bases.js";
import type { Member } from "../read/classes.js";

/** Puts a decorator in the place of the last old one, or else at `position`, and removes the other old ones. */
function replaceDecorators(
  file: SourceFile,
  old: readonly Decorator[],
  position: number,
  source: string | undefined,
): FileEdit[] {
  const { newline } = namesOf(file).layout;
  const line = newline + indentAt(file.text, position);
  const edits = old.map((decorator, index) => {
    const own = source && index === old.length - 1 ? [source] : [];
    const comments = commentsLost(file, decorator, source ?? "");
    if (!own.length && !comments.length) return remove(file, decorator);
    return replace(file, decorator, comments.map((comment) => comment + line).join("") + own.join(""));
  });
  if (old.length || !source) return edits;
  return [insert(file, position, source + (marginAt(file.text, position) === undefined ? " " : line))];
}

/**
 * A property's first decorator makes `emitDecoratorMetadata` turn its annotation into code. That must not use a class
 * before it is defined, or an interface that is imported as a value. `Ref<T>` emits `Object` instead.
 */
function guardMetadata(member: Member): FileEdit[] {
  const { scope, owner } = member;
  const { emitsMetadata, isIsolated } = flagsOf(scope.file);
  const type = typeNodeOf(member);
  const parts: readonly (Node | undefined)[] = type?.type === "TSUnionType" ? type.types : [type];
  return parts.flatMap((part) => {
    if (
      !emitsMetadata ||
      member.node.decorators.length ||
      part?.type !== "TSTypeReference" ||
      globalNamed({ node: part.typeName, scope })
    )
      return [];
    const declared = declarationOf({ node: part.typeName, scope });
    const isImported = !!scope.file.scope.imported(scope.file.textOf(part.typeName).split(".")[0] ?? "");
    const isLate = declared?.node.type === "ClassDeclaration" && (isImported || declared.node.start > owner.node.start);
    if (!isLate && !(isImported && isIsolated)) return [];
    return [
      insert(scope.file, part.start, `${namesOf(scope.file).library("Ref", true)}<`),
      insert(scope.file, part.end, ">"),
    ];
  });
}

function editMember(member: Member, field: FieldPlan | undefined, keepsShapers: boolean): FileEdit[] {
  const {
    node,
    scope: { file },
    validators,
    shapers,
  } = member;
  const names = namesOf(file);
  const kept = keepsShapers ? shapers.map(({ written }) => written) : [];
  const ours = [...validators.map(({ applied }) => applied?.written), ...shapers.map(({ written }) => written)];
  if (validators.some(({ applied }) => applied && kept.includes(applied.written)))
    member.scope.reject(node, `${member.name} has one decorator that both validates and shapes the output`);
  const old = node.decorators.filter((each) => ours.includes(each) && !kept.includes(each));
  const entries = [...(field?.options ?? [])].filter(([, value]) => value !== undefined);
  const [first] = entries[0] ?? [];
  const options = entries.length === 1 && first?.startsWith("...") ? first.slice(3) : object(entries);
  const position = node.decorators[0]?.start ?? node.start;
  const source =
    field &&
    print(["@", call(names.library("field"), field.type, options)], names.layout, indentAt(file.text, position));
  return [...replaceDecorators(file, old, position, source), ...(field ? guardMetadata(member) : [])];
}

/** Where the comments that are directly above a position start. */
function startOfComments({ comments, text }: SourceFile, position: number): number {
  const above = comments.find(
    ({ start, end }) =>
      end <= position && /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(end, position)) && marginAt(text, start) !== undefined,
  );
  return above ? startOfComments({ comments, text } as SourceFile, above.start) : position;
}

/** The edits that turn a class into a model. With `keepsShapers`, class-transformer's decorators stay beside the fields. */
export function editClass({ owner, options, fields, hoisted }: ClassPlan, keepsShapers: boolean): FileEdit[] {
  const { file, node } = owner;
  const names = namesOf(file);
  const { layout } = names;
  const parent = treeOf(file).parentOf(node) as Node;
  const start = Math.min(
    parent.type.startsWith("Export") ? parent.start : node.start,
    ...node.decorators.map((each) => each.start),
  );
  const margin = indentAt(file.text, start);
  const source = print(["@", call(names.library("serializable"), object(options))], layout, margin);
  const old = keepsShapers ? [] : owner.strategies.map(({ written }) => written);
  const declarations = [...hoisted.values()].map((code) => flat(code) + layout.end + layout.newline + margin).join("");
  const mapped = partsOf(owner.base).flatMap((base) =>
    base.kind === "mapped"
      ? replace(
          base.call.scope.file,
          base.call.node.callee,
          namesOf(base.call.scope.file).imported("wireclass/nest", base.helper),
        )
      : [],
  );
  return [
    ...(declarations
      ? [insert(file, startOfComments(file, start), declarations.trimEnd() + layout.newline + layout.newline + margin)]
      : []),
    ...replaceDecorators(file, old, node.decorators[0]?.start ?? start, source),
    ...mapped,
    ...[...fields].flatMap(([member, field]) => editMember(member, field, keepsShapers)),
  ];
}
