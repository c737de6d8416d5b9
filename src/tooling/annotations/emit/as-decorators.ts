import type MagicString from "magic-string";
import type { Node } from "oxc-parser";
import type { PlannedField } from "../models/fields.js";
import { type ClassSyntax, statementOf } from "../models/find.js";
import { type Layout, marginAt } from "./layout.js";
import type { Names } from "./names.js";

/** The length of line above which a new decorator gets a line of its own. */
const WIDTH = 120;

function addOption(code: MagicString, options: Node, entry: string, { newline }: Layout): void {
  const first = options.type === "ObjectExpression" ? options.properties[0] : undefined;
  if (first) {
    const margin = newline === " " ? undefined : marginAt(code.original, first.start);
    code.appendLeft(first.start, `${entry},${margin === undefined ? " " : newline + margin}`);
  } else if (options.type === "ObjectExpression") code.appendLeft(options.start + 1, ` ${entry} `);
  else code.appendLeft(options.start, `{ ${entry}, ...`).prependRight(options.end, " }");
}

function addDecorator(code: MagicString, { member }: PlannedField, decorator: string, { newline }: Layout): void {
  const text = code.original;
  // It goes last, and so applies first: another decorator that wraps `field` keeps the last word.
  const after = member.decorators.at(-1)?.end;
  const start = after === undefined ? member.start : after + text.slice(after).search(/\S/);
  const margin = newline === " " ? undefined : marginAt(text, start);
  const length = `${margin}${decorator} ${text.slice(start, member.end).split("\n")[0]}`.length;
  const hasOwnLine = margin !== undefined && (after !== undefined || length > WIDTH);
  code.appendLeft(start, decorator + (hasOwnLine ? newline + margin : " "));
}

/** Gives a member the `@field` that says all about it, or completes the one that it has. */
function complete(code: MagicString, field: PlannedField, names: Names, layout: Layout): void {
  const { decorators, first, type, description } = field;
  const entry = description === undefined ? undefined : `description: ${layout.quote(description)}`;
  const whole = [type, entry && `{ ${entry} }`].filter((each) => each).join(", ");
  const [applied] = decorators;
  const [one, two] = applied?.args ?? [];
  if (!applied || first === "unsure") addDecorator(code, field, `@${names.library("field")}(${whole})`, layout);
  else if (!one) code.appendLeft(applied.decorator.end - 1, whole);
  else if (first === "type" && !two) code.appendLeft(one.end, entry ? `, { ${entry} }` : "");
  else {
    if (type) code.appendLeft(one.start, `${type}, `);
    if (entry) addOption(code, two ?? one, entry, layout);
  }
}

/** Where the comments that stand right above a position start. */
function startOfComments({ scope }: ClassSyntax, position: number): number {
  const { comments, text } = scope.file;
  let start = position;
  for (const comment of [...comments].reverse()) {
    if (comment.end > start) continue;
    if (!/^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start)) || marginAt(text, comment.start) === undefined)
      break;
    start = comment.start;
  }
  return start;
}

/** Writes the `@field` decorators that an annotated class stands for, and the constants that they use. */
export function rewriteAsDecorators(
  code: MagicString,
  model: ClassSyntax,
  fields: readonly PlannedField[],
  constants: readonly string[],
  names: Names,
  layout: Layout,
): void {
  const { scope, label } = model;
  const { project, path } = scope.file;
  for (const field of fields) {
    const { member, first } = field;
    const name = `${label}.${scope.file.textOf(member.key)}`;
    if ("declare" in member && member.declare && !project.compilerOptions(path).experimentalDecorators) {
      scope.reject(member.key, `${name} has declare, so it cannot take a standard decorator; remove that word`);
    }
    if (first === "unsure" && names.style.isSource) {
      if (field.type === "undefined") continue;
      scope.reject(
        member.key,
        `cannot tell whether the @field of ${name} states a type; write @field(Type, options), with {} for no options`,
      );
    }
    complete(code, field, names, layout);
  }
  if (!constants.length) return;
  const start = startOfComments(model, statementOf(model).start);
  const line = layout.newline + (names.style.isSource ? (marginAt(code.original, start) ?? "") : "");
  const statements = constants.map((statement) => statement.replaceAll(layout.newline, line));
  code.appendLeft(
    start,
    `${names.style.isSource ? "" : ";"}${statements.map((each) => each + layout.newline + line).join("")}`,
  );
}
