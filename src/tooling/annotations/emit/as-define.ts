import type MagicString from "magic-string";
import type { AccessorProperty, Node } from "oxc-parser";
import type { PlannedField } from "../models/fields.js";
import type { Applied, ClassSyntax } from "../models/find.js";
import { lookUp } from "../source/lookup.js";
import { nameOf, walk, walkImmediate } from "../source/syntax.js";
import type { ClassMember } from "../types/classes.js";
import { isIdentifier, type Names } from "./names.js";

/** New text, or source that moves here and keeps its place in the source map. */
type Piece = string | Node;

const appliedTo = ({ marks, fields }: ClassSyntax): Applied[] => [...marks, ...[...fields.values()].flat()];

/** Whether a class's decorators can become a static block and mean the same there. */
export function canRewrite(model: ClassSyntax): boolean {
  let isMovable = !model.hasOtherDecorators;
  for (const argument of appliedTo(model).flatMap(({ args }) => args)) {
    isMovable &&= argument.type !== "SpreadElement";
    walk(argument, (node) => (isMovable &&= node.type !== "Decorator"));
    walkImmediate(argument, ({ type }) => {
      isMovable &&= !/^(This|Await|Yield)Expression$|^Super$/.test(type);
    });
  }
  const isNamed = (member: Node): boolean => member.type !== "AccessorProperty" || nameOf(member) !== undefined;
  return isMovable && model.node.body.body.every(isNamed);
}

/** What `define` or `field` takes for one `@field`, with what the annotation and the doc comment add. */
function argumentOf(args: readonly Node[], { first, type, description }: Partial<PlannedField>): Piece[] {
  const [one, two] = args;
  const text = description === undefined ? "" : `description: ${JSON.stringify(description)}, `;
  if (one && two) return [`{ ${text}type: `, one, ", ...", two, " }"];
  if (!text && !(one && type)) return [one ?? type ?? "{}"];
  if (one && first === "type") return [`{ ${text}type: `, one, " }"];
  const start = `{ ${text}${type ? `type: ${type}, ` : ""}`;
  return one ? [`${start}...`, one, " }"] : [`${start}}`];
}

/** A field's declarations. Later ones are merged over earlier ones, so an argument that turns out to be a type wins. */
function argumentsOf(field: PlannedField): Piece[][] {
  const [first, ...later] = field.decorators.map(({ args }) => args);
  const rest = later.map((args) => argumentOf(args, {}));
  if (field.first === "unsure") return [argumentOf([], field), argumentOf(first ?? [], {}), ...rest];
  return [argumentOf(first ?? [], field), ...rest];
}

/** What a compiler would pass to a member's decorator. */
function targetOf(member: ClassMember, { scope }: ClassSyntax): string {
  const name = nameOf(member);
  const kind = "kind" in member ? member.kind : "field";
  if (member.key.type !== "PrivateIdentifier") {
    const key = name === undefined ? scope.file.textOf(member.key) : JSON.stringify(name);
    return `${member.static ? "this" : "this.prototype"}, ${key}${kind === "method" ? ", { value() {} }" : ""}`;
  }
  const get = kind === "set" ? "" : `, get: (self) => self.${name}`;
  const set = kind === "get" || kind === "method" ? "" : `, set: (self, value) => { self.${name} = value; }`;
  const facts = `kind: "${kind === "method" ? kind : "field"}", name: "${name}", static: ${member.static}, private: true`;
  // With the class as its metadata, the field is declared on the class, in order with the others.
  return `undefined, { ${facts}, metadata: this, access: { has: (self) => ${name} in self${get}${set} } }`;
}

/** Whether `define` can say all that the decorators do. It would also make a model of a class that is none. */
function fitsDefine({ node, scope, marks }: ClassSyntax, fields: readonly PlannedField[]): boolean {
  const names = fields.map(({ member }) => nameOf(member) ?? "#");
  const isPlain = (field: PlannedField, index: number): boolean =>
    !field.member.static &&
    !("kind" in field.member && field.member.kind === "method") &&
    !/^(#|\d+$|__proto__$)/.test(names[index] as string) &&
    argumentsOf(field).length === 1;
  const isModel =
    marks.length > 0 ||
    (node.superClass?.type === "Identifier" &&
      node.superClass.name === "Model" &&
      lookUp(scope, node.superClass, "value")?.kind === "library");
  return isModel && marks.length < 2 && new Set(names).size === names.length && fields.every(isPlain);
}

function blockOf(
  model: ClassSyntax,
  fields: readonly PlannedField[],
  constants: readonly string[],
  names: Names,
): Piece[] {
  const define = (): string => `${names.library("define")}(this, {`;
  const options = ({ args }: Applied): Piece[] => (args[0] ? [", ", args[0]] : []);
  const marked = [...model.marks].reverse().flatMap((mark) => [`${define()}}`, ...options(mark), "); "]);
  const before = constants.map((statement) => `${statement} `);
  if (!fitsDefine(model, fields)) {
    const calls = fields.flatMap((field) =>
      argumentsOf(field).flatMap((pieces) => [
        `${names.library("field")}(`,
        ...pieces,
        `)(${targetOf(field.member, model)}); `,
      ]),
    );
    return [...marked, ...before, ...calls];
  }
  const entries = fields.flatMap((field) => {
    const name = nameOf(field.member) as string;
    return [` ${isIdentifier(name) ? name : JSON.stringify(name)}: `, ...argumentsOf(field).flat(), ","];
  });
  // The constants ask the class for its options, so those are declared first.
  if (constants.length) return [...marked, ...before, define(), ...entries, " }); "];
  return [define(), ...entries, " }", ...model.marks.flatMap(options), "); "];
}

/** Spells out `accessor x`, which no runtime knows yet and which goes unlowered once the decorators are gone. */
function expandAccessor(code: MagicString, member: AccessorProperty, index: number): void {
  const { key, decorators } = member;
  const from = decorators.at(-1)?.end ?? member.start;
  const [name, storage] = [code.original.slice(key.start, key.end), `#wireclass$${index}`];
  const modifier = member.static ? "static " : "";
  const get = `${modifier}get ${name}() { return this.${storage}; }`;
  const set = `${modifier}set ${name}(value) { this.${storage} = value; }`;
  code.update(from, key.end, `${newlinesIn(code, from, key.end)} ${get} ${set} ${modifier}${storage}`);
}

function newlinesIn(code: MagicString, start: number, end: number): string {
  return code.original.slice(start, end).replace(/[^\n]/g, "");
}

/** Replaces a class's decorators with a static block that declares the same. */
export function rewriteAsDefine(
  code: MagicString,
  model: ClassSyntax,
  fields: readonly PlannedField[],
  constants: readonly string[],
  names: Names,
): void {
  const { body, id } = model.node;
  const pieces = blockOf(model, fields, constants, names);
  let usesItself = false;
  for (const { decorator, args } of appliedTo(model)) {
    const moved = args.filter((argument) => pieces.includes(argument));
    const edges = [decorator.start, ...moved.flatMap(({ start, end }) => [start, end]), decorator.end];
    for (let index = 0; index < edges.length; index += 2) {
      const [start, end] = edges.slice(index) as [number, number];
      // The semicolon ends a member before it that has none, as the decorator did.
      code.update(start, end, `${!index && start > body.start ? ";" : ""}${newlinesIn(code, start, end)}` || " ");
    }
    for (const argument of args)
      walkImmediate(argument, (node) => (usesItself ||= node.type === "Identifier" && node.name === id?.name));
  }
  body.body.forEach((member, index) => {
    if (member.type === "AccessorProperty") expandAccessor(code, member, index);
  });

  // First in the class, so that a static member may use the model; last, where a decorator uses a static member.
  const target = usesItself ? body.end - 1 : body.start + 1;
  let text = usesItself ? "; static { " : " static { ";
  let last: Node | undefined;
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else {
      const isList = piece.type === "SequenceExpression";
      code.prependRight(piece.start, isList ? `${text}(` : text).move(piece.start, piece.end, target);
      [text, last] = [isList ? ")" : "", piece];
    }
  }
  code.appendLeft(last ? last.end : target, `${text}}`);
}
