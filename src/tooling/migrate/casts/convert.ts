import type { Node } from "oxc-parser";
import { BuildError, unlessRefused } from "../../annotations/build-error.js";
import { lookUp } from "../../annotations/source/lookup.js";
import type { SourceFile } from "../../annotations/source/project.js";
import { find } from "../../annotations/source/syntax.js";
import { type Described, unnamed } from "../../annotations/types/described.js";
import { TypeReader } from "../../annotations/types/reader.js";
import { print, reflow } from "../edit/code.js";
import { commentsLost, type FileEdit, indentAt, replace } from "../edit/edits.js";
import { namesOf } from "../edit/new-names.js";
import type { Outcome } from "../migrate.js";
import { wordsIn } from "../project/references.js";
import { treeOf } from "../project/tree.js";
import type { Workspace } from "../project/workspace.js";
import { converted, differs, left, type Note } from "../report/report.js";
import { TypeConstants } from "./constants.js";
import { declareConstants, loadsMore, type Printed } from "./declare.js";
import { type Cast, castsIn } from "./find.js";
import { changesOfKind } from "./inspect.js";
import { isResponse } from "./response.js";

/** For `get<T>(url)`: the signature that lets callers pass the type as a value. */
function adviceForTypeParameter({ type, scope, call, response }: Cast): string | undefined {
  const { file } = scope;
  const name = wordsIn(file.textOf(type)).find((word) => {
    const meaning = unlessRefused(() =>
      lookUp(scope, { type: "Identifier", name: word, start: type.start } as Node, "type"),
    );
    return meaning?.kind === "declared" && find(meaning.nodes, "TSTypeParameter");
  });
  if (!name) return undefined;
  const [owner, holder] = treeOf(file)
    .ancestorsOf(call)
    .filter((_, index, all) => all.slice(0, index + 1).some((each) => "typeParameters" in each && each.typeParameters));
  const named = [owner, holder]
    .map((each) => each && (("id" in each && each.id) || ("key" in each && each.key)))
    .find(Boolean);
  const parameters = owner && "params" in owner ? owner.params.map((each) => file.excerptOf(each)) : [];
  const signature = `${named ? file.textOf(named) : ""}<S extends TypeLike>(${["type: S", ...parameters].join(", ")})`;
  const result = response || (owner && "async" in owner && owner.async) ? "Promise<Infer<S>>" : "Infer<S>";
  return `the type parameter ${name} is not known at run time; change the signature to ${signature}: ${result}, and call fromJSON(type, text)`;
}

function checkCall(cast: Cast): void {
  const { call, response, scope } = cast;
  const advice = adviceForTypeParameter(cast);
  if (advice) scope.reject(call, advice);
  if (
    response &&
    (!isResponse({ node: response, scope }) || call.optional || ("optional" in call.callee && call.callee.optional))
  ) {
    scope.reject(
      call,
      `cannot tell that ${scope.file.excerptOf(response)} is a fetch Response; annotate it as Response`,
    );
  }
  if (response) return;
  const [text, reviver] = call.arguments;
  if (reviver) scope.reject(call, "JSON.parse has a reviver, which may change the values");
  if (!text || text.type === "SpreadElement") scope.reject(call, "JSON.parse does not have exactly one argument");
}

/** Whether the compiler infers exactly the cast's type from the printed one, so that the cast can go. */
function isInferred(type: Described, { uses }: Printed): boolean {
  if (type.kind === "array") return isInferred(type.item, { uses, source: "" });
  if (type.kind === "named") return [...uses].some((each) => each.type === type && each.isBeside);
  return /^(string|number|boolean|reference)$/.test(type.kind);
}

/** Rewrites the text around the argument or the response. A cast inside that can then be converted too. */
function rewrite(cast: Cast, type: Described, printed: Printed): FileEdit[] {
  const { call, response, whole, isAwaited, scope } = cast;
  const { file } = scope;
  const tree = treeOf(file);
  const kept = response ?? (call.arguments[0] as Node);
  const names = namesOf(file);
  const source = print(reflow(printed.source), names.layout, indentAt(file.text, whole.start));
  const read = `${names.library("fromJSON")}(${source}, `;
  const isCast = !isInferred(type, printed) || file.textOf(cast.type).includes("eadonly");
  const suffix = isCast ? ` as ${file.textOf(cast.type)}` : "";
  const parent = tree.parentOf(whole) as Node;
  const isOperand =
    /^(Member|Call|Unary|Binary|Await|TaggedTemplate)Expression$/.test(parent.type) && whole.type === "TSTypeAssertion";
  const [open, close] = isCast && isOperand && (!response || isAwaited) ? ["(", ")"] : ["", ""];
  const [lead, trail] =
    response && !/^(Identifier|(Member|Call|New|TSNonNull)Expression)$/.test(response.type) ? ["(", ")"] : ["", ""];
  const [before, after] = !response
    ? [read, `)${suffix}`]
    : isAwaited
      ? [`${read}await ${lead}`, `${trail}.text())${suffix}`]
      : [lead, `${trail}.text().then((text) => ${read}text)${suffix})`];
  const head = { start: whole.start, end: kept.start };
  const tail = { start: kept.end, end: whole.end };
  const comments = [head, tail].flatMap((range) => commentsLost(file, range, after));
  const notes = comments.map((comment) =>
    comment.startsWith("//") ? `/* ${comment.slice(2).trim().replaceAll("*/", "* /")} */ ` : `${comment} `,
  );
  return [replace(file, head, notes.join("") + open + before), replace(file, tail, after + close)];
}

/** Whether reading a type can give a bigint for a large integer, or put keys in another order. */
function holdsObjects(type: Described): boolean {
  const own = unnamed(type);
  return own.kind === "array"
    ? own.item.kind === "named" || holdsObjects(own.item)
    : !/^(string|number|boolean|literal|enum|date)$/.test(own.kind);
}

/** Converts `JSON.parse(text) as T`, and the same for the `json()` of a fetch response. */
export function convertCasts(workspace: Workspace): Outcome {
  const reader = new TypeReader();
  const constants = new TypeConstants();
  const edits: FileEdit[] = [];
  const notes: Note[] = [];
  const done: { file: SourceFile; printed: Printed; start: number }[] = [];
  const files = workspace.matching((text) => /\b(parse|json)\b/.test(text)).filter((file) => workspace.mayChange(file));
  for (const cast of files.flatMap(castsIn)) {
    const { scope, call } = cast;
    const { file } = scope;
    const place = scope.place(call);
    const subject = `${cast.response ? "json()" : "JSON.parse"} as ${file.excerptOf(cast.type)}`;
    try {
      checkCall(cast);
      const type = reader.read(cast.type, scope);
      const changes = changesOfKind(type, file.excerptOf(cast.type), place);
      const printed = constants.print(type, scope, call.start, file.textOf(cast.type));
      edits.push(...rewrite(cast, type, printed));
      notes.push(converted(place, subject, "cast"), differs(place, subject, "cast"), ...changes);
      if (holdsObjects(type)) notes.push(differs(place, subject, "largeIntegers"));
      done.push({ file, printed, start: call.start });
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      notes.push(left(place, subject, thrown, "cast"));
    }
  }
  const declared = declareConstants(done);
  for (const [file, constant] of declared.links.filter(([user, { file }]) => loadsMore(user, file))) {
    const start = done.find((each) => each.file === file)?.start ?? 0;
    notes.push(differs({ file, start }, constant.type.name, "loadsModule"));
  }
  return { edits: [...declared.edits, ...edits], notes };
}
