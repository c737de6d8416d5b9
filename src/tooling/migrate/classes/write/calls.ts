import type { Node } from "oxc-parser";
import { bare } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { commentsLost, type FileEdit, indentAt, insert, remove, replace } from "../../edit/edits.js";
import { namesOf } from "../../edit/new-names.js";
import type { Outcome } from "../../migrate.js";
import { usesOf } from "../../project/functions.js";
import { entriesOf } from "../../project/literals.js";
import { expressionOf } from "../../project/origin.js";
import { type At, textAt, treeOf } from "../../project/tree.js";
import { converted, differs, type Note } from "../../report/report.js";
import { argumentOf, type Call } from "../usage/calls.js";
import type { LibraryUse } from "../usage/library-uses.js";
import { support } from "./support.js";

/** Gives a call another start and end, and keeps its arguments from `first` to `last` with the text between them. */
function rewrap(
  { node, scope: { file } }: At<"CallExpression">,
  first: number,
  last: number,
  before: string,
  after: string,
): FileEdit[] {
  const head = { start: node.start, end: (node.arguments[first] as Node).start };
  const tail = { start: (node.arguments[last] as Node).end, end: node.end };
  const line = namesOf(file).layout.newline + indentAt(file.text, head.end);
  const comments = [head, tail].flatMap((range) => commentsLost(file, range, after)).map((comment) => comment + line);
  const isBroken = file.textOf(head).includes("\n");
  const end =
    isBroken && after.endsWith(")")
      ? `${after.slice(0, -1)},${namesOf(file).layout.newline}${indentAt(file.text, node.start)})`
      : after;
  return [
    replace(file, head, before.replace(/\($/, isBroken ? `(${line}` : "(") + comments.join("")),
    replace(file, tail, before.endsWith("(") ? end : after),
  ];
}

/** What a `validate` call returned, made from a list of errors. */
function resultOf({ name, scope }: LibraryUse): [before: string, after: string] {
  if (name === "validateSync") return ["", ""];
  return [`${name === "validate" ? "Promise.resolve" : support(namesOf(scope.file), "rejectErrors")}(`, ")"];
}

/** The variable in `const errors = await validate(…)`, if that statement directly follows `previous`. */
function errorsVariable(
  check: At<"CallExpression">,
  use: LibraryUse,
  previous: Node,
): { statement: Node; name: string } | undefined {
  const tree = treeOf(check.scope.file);
  const [declarator, statement, block] = tree.ancestorsOf(check.node).slice(use.name === "validate" ? 1 : 0);
  const isAwaited =
    use.name === "validateSync" || (use.name === "validate" && tree.parentOf(check.node)?.type === "AwaitExpression");
  if (
    !isAwaited ||
    declarator?.type !== "VariableDeclarator" ||
    declarator.id.type !== "Identifier" ||
    declarator.id.typeAnnotation
  )
    return undefined;
  const body = block && "body" in block && Array.isArray(block.body) ? (block.body as Node[]) : [];
  const isNext =
    statement?.type === "VariableDeclaration" &&
    statement.kind === "const" &&
    statement.declarations.length === 1 &&
    body[body.indexOf(statement) - 1] === previous;
  return isNext && !commentsLost(check.scope.file, statement, "").length
    ? { statement, name: declarator.id.name }
    : undefined;
}

function editPair({ at, check, variable }: Call, options: string, notes: Note[]): FileEdit[] {
  const { file } = at.scope;
  const names = namesOf(file);
  const use = check as LibraryUse;
  const checkCall = use.call as At<"CallExpression">;
  const [before, after] = resultOf(use);
  const [typeArgument] = at.node.typeArguments?.params ?? [];
  const read = `${support(names, "readChecked")}${typeArgument ? `<${file.textOf(typeArgument)}>` : ""}(`;
  if (!variable) {
    const outer = [
      replace(file, { start: checkCall.node.start, end: at.node.start }, before),
      replace(file, { start: at.node.end, end: checkCall.node.end }, `.errors${after}`),
    ];
    return [...outer, ...rewrap(at, 0, 1, read, `${options})`)];
  }
  const { id, init } = variable.node;
  if (init !== at.node || ("typeAnnotation" in id && id.typeAnnotation && typeArgument))
    at.scope.reject(at.node, "the result of plainToInstance is cast before it is validated");
  const name = "name" in id ? id.name : "";
  const tree = treeOf(file);
  const next = errorsVariable(checkCall, use, tree.parentOf(variable.node) as Node);
  const errors = next?.name ?? names.fresh(`${name}Errors`);
  const isUsed = usesOf(id, { node: file.program, scope: file.scope }).length > 1;
  if (isUsed) notes.push(differs(at.scope.place(id), name, "invalidValue"));
  const entries = [
    ...(isUsed ? [name === "value" ? name : `value: ${name}`] : []),
    errors === "errors" ? errors : `errors: ${errors}`,
  ];
  const annotation =
    "typeAnnotation" in id && id.typeAnnotation
      ? (id.typeAnnotation as { typeAnnotation: Node }).typeAnnotation
      : undefined;
  return [
    replace(file, id, `{ ${entries.join(", ")} }`),
    ...rewrap(at, 0, 1, annotation ? read.replace("(", `<${file.textOf(annotation)}>(`) : read, `${options})`),
    next ? remove(file, next.statement) : replace(file, checkCall.node, before + errors + after),
  ];
}

function editRead({ at }: Call, options: string): FileEdit[] {
  const { file } = at.scope;
  const names = namesOf(file);
  const [Class, data] = [0, 1].map((index) => argumentOf(at, index)) as [Located, Located];
  const { type } = expressionOf(data).node;
  const isNamed =
    bare(Class.node).type !== "ThisExpression" &&
    !at.node.typeArguments &&
    expressionOf(Class).node.type === "ClassDeclaration";
  if (!isNamed || !/^(Object|Array)Expression$/.test(type)) {
    const [typeArgument] = at.node.typeArguments?.params ?? [];
    return rewrap(
      at,
      0,
      1,
      `${support(names, "toInstance")}${typeArgument ? `<${file.textOf(typeArgument)}>` : ""}(`,
      `${options})`,
    );
  }
  const brackets =
    type === "ArrayExpression" ? [insert(file, Class.node.start, "["), insert(file, Class.node.end, "]")] : [];
  return [...rewrap(at, 0, 1, `${names.library("fromPlain")}(`, `${options})`), ...brackets];
}

function editCheck({ at, use }: Call, options: string): FileEdit[] {
  const [before, after] = resultOf(use);
  const instance = textAt({ node: bare(at.node.arguments[0] as Node), scope: at.scope });
  if (!/^[\w$]+$/.test(instance))
    at.scope.reject(at.node, `${use.name} gets an expression; put the instance in a variable first`);
  const read = `${support(namesOf(at.scope.file), "readChecked")}(${instance}.constructor as any, { ...`;
  return rewrap(at, 0, 0, before + read, ` }${options}).errors${after}`);
}

function editWrite({ at }: Call): FileEdit[] {
  const { file } = at.scope;
  const groups = entriesOf(argumentOf(at, 1))?.get("groups");
  const given = argumentOf(at, 1);
  const options =
    !groups || !given
      ? ""
      : `, { groups: ${given.node.type === "ObjectExpression" && groups.scope.file === file ? textAt(groups) : `${textAt(given)}.groups`} }`;
  const parent = treeOf(file).parentOf(at.node) as Node;
  // The old result had the type `Record<string, any>`, and the code around it may rely on that.
  const isCast = !/^(TSAsExpression|ExpressionStatement)$/.test(parent.type);
  const isOperand = /^(Member|Binary|Unary|Await)Expression$/.test(parent.type);
  const [open, close] = isOperand ? ["(", ")"] : ["", ""];
  const cast = isCast || parent.type === "TSAsExpression" ? " as Record<string, any>" : "";
  return rewrap(at, 0, 0, `${open}${namesOf(file).library("toJSON")}(`, `${options})${cast}${close} `.trimEnd());
}

/** Converts one call. `options` is the source of the read options that it needs, if any. */
export function editCall(call: Call, options: string | undefined): Outcome {
  const { use, at, check } = call;
  const place = at.scope.place(at.node);
  const subject = `the call of ${use.name}${check ? ` and ${check.name}` : ""}`;
  const notes = [converted(place, subject)];
  const more = options ? `, ${options}` : "";
  if (at.node.arguments.length < (use.role === "read" ? 2 : 1))
    at.scope.reject(at.node, `${use.name} has too few arguments`);
  notes.push(
    differs(
      place,
      subject,
      use.role === "write" ? "plainOutput" : use.role === "read" && !check ? "nowValidates" : "messages",
    ),
  );
  if (use.role === "write") return { edits: editWrite(call), notes };
  notes.push(differs(place, subject, "notData"));
  return {
    edits: check ? editPair(call, more, notes) : use.role === "read" ? editRead(call, more) : editCheck(call, more),
    notes,
  };
}
