// Random TypeScript declarations. They share a few names, keys and values, so that they often overlap and shadow each other.
import type { Dice } from "../../../support/arbitrary-dice.js";

export const KEYS = ["a", "b", "kind", "1", "a-b", "__proto__"];
export const SCALARS = ["a", "b", "kind", "", "1", 0, 1, 2, -1, 1.5, true, false, null];

const WRITTEN_KEYS = ["a", "a", "a", "b", "b", "kind", "kind", "1", '"1"', '"a-b"', "__proto__"];
const LITERALS = ['"a"', '"b"', '"kind"', '"1"', '""', "0", "1", "2", "-1", "true", "false"];
const KEYWORDS = ["string", "string", "number", "number", "boolean", "null", "undefined"];
const RARE = ["unknown", "never", "void", "any", "object", "{}", "Date", "`a$" + "{string}`", "(() => void)"];

/** Writes types, and collects the declarations that they need. */
export class Declarations {
  readonly statements: string[] = [];
  readonly #objects: string[] = [];
  readonly #enums: string[] = [];
  #count = 0;
  #isInIntersection = false;

  constructor(private readonly dice: Dice) {}

  /** Declares something under a new name, and returns the name. */
  #declare(prefix: string, write: (name: string) => string): string {
    const name = `${prefix}${++this.#count}`;
    this.statements.push(write(name));
    return name;
  }

  #oneOf(...choices: (() => string)[]): string {
    return this.dice.pick(choices)();
  }

  #enum(): string {
    const { dice } = this;
    if (this.#enums.length && !dice.oneIn(3)) return dice.pick(this.#enums);
    const bodies = ['A = "a", B = "b", C = "kind"', "A, B, C", "A = 1, B = A << 1, C = -1", 'A = "b", B = 1, C'];
    if (!this.#isInIntersection && dice.oneIn(12))
      return this.#declare("E", (own) => `declare enum ${own} { ${dice.pick(bodies)} }`);
    const name = this.#declare("E", (own) =>
      this.#oneOf(
        () => `enum ${own} { ${dice.pick(bodies)} }`,
        () => `${dice.pick(["const", "declare const"])} enum ${own} { ${dice.pick(bodies)} }`,
        () => `enum ${own} { A, B } enum ${own} { C = ${own}.B + 1 }`,
      ),
    );
    this.#enums.push(name);
    return name;
  }

  #member(): string {
    return `${this.#enum()}.${this.dice.pick(["A", "B", "C"])}`;
  }

  #literals(): string {
    const one = () => (this.dice.oneIn(3) ? this.#member() : this.dice.pick(LITERALS));
    return this.dice.oneIn(6) ? this.#enum() : `(${this.dice.list(1, 3, one).join(" | ")})`;
  }

  #keys(): string {
    const one = () =>
      this.dice.oneIn(6) ? this.#member() : this.dice.pick(['"a"', '"a"', '"b"', '"kind"', "1", '"1"']);
    return this.dice.list(1, 2, one).join(" | ");
  }

  #members(depth: number, fewest = 1): string {
    const { dice } = this;
    const keys = dice.list(fewest, 3, () => dice.pick(WRITTEN_KEYS));
    const distinct = new Map(keys.map((key) => [key.replaceAll('"', ""), key]));
    const members = [...distinct.values()].map(
      (key) => `${dice.maybe(6, "readonly ") ?? ""}${key}${dice.maybe(3, "?") ?? ""}: ${this.type(depth - 1)}`,
    );
    if (dice.oneIn(16)) members.push(`[key: ${dice.pick(["string", "string", "number"])}]: unknown`);
    return `{ ${members.join("; ")} }`;
  }

  #interface(depth: number): string {
    const parent = () => this.#declare("P", (own) => `type ${own} = ${this.object(depth - 1)};`);
    const name = this.#declare("I", (own) =>
      this.#oneOf(
        () => `interface ${own} ${this.#members(depth, 0)}`,
        () => `interface ${own} extends ${this.dice.list(1, 2, parent).join(", ")} ${this.#members(depth, 0)}`,
        () => `interface ${own} ${this.#members(depth)} interface ${own} { extra?: ${this.type(depth - 1)} }`,
        () => `interface ${own} { a: ${this.type(depth - 1)}; b${this.dice.pick([`?: ${own}`, `: ${own}[]`])} }`,
      ),
    );
    this.#objects.push(name);
    return name;
  }

  /** A type in a namespace of several blocks, whose names hide those around it. */
  #namespaced(depth: number): string {
    const { dice } = this;
    const inner = `X${++this.#count}`;
    this.statements.push(`type ${inner} = ${this.type(0)};`);
    const name = `N${++this.#count}${dice.maybe(3, ".rpc") ?? ""}`;
    const start = `${dice.maybe(3, "declare ") ?? ""}namespace ${name}`;
    const shadow = () =>
      this.#oneOf(
        () => "",
        () => `export type ${inner} = ${this.type(depth - 1)};`,
        () => `type ${inner} = ${this.type(0)};`,
        () => `export namespace ${inner} { export type Y = 1 }`,
        () => `export enum ${inner} { A = "a" }`,
      );
    const blocks = [
      `${start} { ${shadow()} export interface T { a: ${inner} } }`,
      `${start} { ${shadow()} export interface T { b?: ${inner} } }`,
      `${start} { ${shadow()} }`,
    ];
    this.statements.push(...dice.shuffled(blocks));
    return `${name}.T`;
  }

  #generic(depth: number): string {
    const bodies = [
      "{ a: T; b?: U }",
      "{ a: T[] } | { b: U }",
      "T & { kind: U }",
      "Partial<T>",
      "Required<T>",
      "NonNullable<T> | U",
      "Exclude<T, U>",
      "[T, U?]",
      "Record<string, T | U>",
      "{ a: keyof T }",
    ];
    const name = this.#declare("G", (own) => `type ${own}<T, U = ${this.type(0)}> = ${this.dice.pick(bodies)};`);
    return `${name}<${this.dice.list(1, 2, () => this.type(depth - 1)).join(", ")}>`;
  }

  /**
   * TypeScript drops a member of an intersection whose tags conflict. The reader cannot see a conflict in a tag that it
   * cannot read, which the manual states, so these operands hold no such type.
   */
  #intersection(operand: () => string): string {
    const outer = this.#isInIntersection;
    this.#isInIntersection = true;
    const text = `(${operand()} & ${operand()})`;
    this.#isInIntersection = outer;
    return text;
  }

  /** A type that is most likely an object. */
  object(depth: number): string {
    if (depth <= 0) return this.dice.maybe(2, ...this.#objects) ?? this.#members(0);
    const inner = () => this.object(depth - 1);
    const either = () => (this.dice.oneIn(4) ? `(${inner()} | ${inner()})` : inner());
    return this.#oneOf(
      () => this.#members(depth),
      () => this.#interface(depth),
      () => this.#namespaced(depth),
      () => this.#intersection(either),
      () => `${this.dice.pick(["Partial", "Required", "Readonly"])}<${either()}>`,
      () => `Pick<${either()}, ${this.dice.pick(['"a"', '"a"', '"b"', this.#keys()])}>`,
      () => `Omit<${either()}, ${this.#keys()}>`,
      () => `Record<${this.dice.oneIn(3) ? this.#enum() : this.#keys()}, ${this.type(depth - 1)}>`,
      () => `Record<${this.dice.pick(["string", "string", "number"])}, ${this.type(depth - 1)}>`,
    );
  }

  #variable(depth: number): string {
    const { dice } = this;
    const literal = dice.pick(LITERALS);
    return this.#declare("v", (own) =>
      this.#oneOf(
        () => `const ${own} = ${this.expression(depth - 1)};`,
        () => `const ${own} = ${this.expression(depth - 1)};`,
        () => `let ${own} = ${this.expression(depth - 1)};`,
        () => `${dice.pick(["const", "let"])} ${own}: ${literal} | ${this.type(0)} = ${literal};`,
        () => `const ${own}: ${literal} = ${literal};`,
      ),
    );
  }

  /** An expression whose type TypeScript infers. */
  expression(depth: number): string {
    const { dice } = this;
    const leaf = () => (dice.oneIn(5) ? this.#member() : dice.pick(LITERALS));
    if (depth <= 0) return leaf();
    const inner = () => this.expression(depth - 1);
    const object = () => `{ a: ${inner()}, b: { a: ${inner()} } }`;
    const list = () => `[${dice.list(1, 2, inner).join(", ")}]`;
    const fixed = (text: string) => dice.pick([`(${text})`, `(${text} as const)`, `Object.freeze(${text})`]);
    const holder = () => this.#declare("v", (own) => `${dice.pick(["const", "let"])} ${own} = ${fixed(object())};`);
    return this.#oneOf(
      leaf,
      () => this.#variable(depth),
      () => fixed(object()),
      () => fixed(list()),
      () => fixed(leaf()),
      () => `${holder()}${dice.pick([".a", ".b", ".b.a"])}`,
      () => dice.pick(["1 + 1", '"a" + "b"', "+1", "~0", "`a`", "`a$" + "{1}`", "!0", "null"]),
      () => `(${inner()} as ${dice.pick(["string | number | boolean", "unknown"])})`,
    );
  }

  #typeOfValue(depth: number): string {
    const constant = (value: string) => this.#declare("v", (own) => `const ${own} = ${value};`);
    const inner = () => this.expression(depth - 1);
    return this.#oneOf(
      () => `typeof ${this.#variable(depth + 1)}`,
      () => `(typeof ${constant(`[${inner()}, ${inner()}]${this.dice.pick([" as const", ""])}`)})[number]`,
      () => `keyof typeof ${this.#enum()}`,
      () => {
        const name = constant(this.dice.pick([`{ a: ${inner()}, 1: 2 } as const`, `Object.freeze({ a: ${inner()} })`]));
        return `(typeof ${name})[keyof typeof ${name}]`;
      },
    );
  }

  type(depth: number): string {
    const { dice } = this;
    if (depth <= 0 && !this.#isInIntersection && dice.oneIn(10)) return dice.pick(RARE);
    if (depth <= 0) return dice.oneIn(2) ? this.#literals() : dice.pick(KEYWORDS);
    const inner = () => this.type(depth - 1);
    const tuple = () => `[${inner()}${dice.pick(["", `, ${inner()}`, `, (${inner()})?`, ", ...number[]"])}]`;
    return this.#oneOf(
      inner,
      () => this.object(depth),
      () => this.object(depth),
      () => this.object(depth),
      () => `(${dice.list(2, 3, inner).join(" | ")})`,
      () => `(${inner()} & ${inner()})`,
      () => dice.pick([`(${inner()})[]`, `ReadonlyArray<${inner()}>`, `((${inner()})[] & { 0: string })`]),
      tuple,
      () => `${tuple()}[${dice.pick(["number", "0", "1"])}]`,
      () => this.#declare("A", (own) => `type ${own} = ${inner()}${dice.maybe(4, ` | ${own}[]`) ?? ""};`),
      () => this.#generic(depth),
      () => `(keyof ${this.object(depth - 1)})`,
      () => `${this.object(depth - 1)}[${dice.pick(['"a"', '"a"', this.#keys()])}]`,
      () => `${dice.pick(["NonNullable", "Readonly", "Partial", "Required"])}<${inner()}>`,
      () => `${dice.pick(["Exclude", "Extract"])}<${dice.oneIn(3) ? inner() : this.#literals()}, ${this.#literals()}>`,
      () => `(${this.#typeOfValue(depth)})`,
    );
  }
}
