import { isOverflow } from "../runtime/core/context.js";
import { shared } from "../runtime/core/shared.js";

/** A value as a JavaScript literal. Keys and other text from users enter generated source only through here. */
export function asLiteral(value: string | number | boolean | null): string {
  return typeof value === "string" ? JSON.stringify(value) : `${value}`;
}

/** `object[key]`, which finds no member of `Object.prototype`, even one added later. The engine folds the test away. */
export function ownValue(object: string, key: string): string {
  const name = asLiteral(key);
  return `(Object.prototype[${name}] === undefined || Object.hasOwn(${object}, ${name}) ? ${object}[${name}] : undefined)`;
}

/** Opens a loop over an object's own keys. Inside for…in, V8 answers this form of the test for nothing. */
export function forOwnKeys(key: string, object: string): string {
  return `for (let ${key} in ${object}) {\nif (!Object.prototype.hasOwnProperty.call(${object}, ${key})) continue;`;
}

type Factory = (...constants: unknown[]) => unknown;

/** By source, so that a type written inside a call, `fromJSON(t.set(Tag), text)`, is not compiled on every call. */
const factories = new Map<string, Factory>();
const MAX_FACTORIES = 256;

let serial = 0;

function compile(parameters: string, body: string): Factory {
  try {
    return new Function(parameters, body) as Factory;
  } catch (refusal) {
    // A runtime that forbids generated code will always do so. A full stack is only this call's problem.
    if (!(refusal instanceof SyntaxError || isOverflow(refusal))) shared.accelerator = undefined;
    throw refusal;
  }
}

/** The source of one generated function, with the outside values that it refers to. */
export class FunctionSource {
  private readonly constants = new Map<unknown, string>();
  private readonly declarations: string[] = [];
  private names = 0;

  /** A fresh identifier. */
  name(hint: string): string {
    return `${hint}${this.names++}`;
  }

  /** The identifier of an outside value. */
  constant(value: unknown, hint: string = "known"): string {
    if (!this.constants.has(value)) this.constants.set(value, this.name(hint));
    return this.constants.get(value) as string;
  }

  /** The identifier of a function that is made on its first call. That serves recursion, and spares unused models. */
  lazy(make: () => unknown, hint: string): string {
    const name = this.name(hint);
    this.declare(
      `let ${name} = (value, depth, call) => (${name} = ${this.constant(make, "link")}())(value, depth, call);`,
    );
    return name;
  }

  /** Adds a statement before the function. */
  declare(statement: string): void {
    this.declarations.push(statement);
  }

  /** Whether the same statements would make the same function from another source. */
  equals(other: FunctionSource): boolean {
    const { constants, declarations } = other;
    if (constants.size !== this.constants.size || lines(...declarations) !== lines(...this.declarations)) return false;
    return [...constants].every(([value, name]) => this.constants.get(value) === name);
  }

  /**
   * Compiles the function. `own` gives it code of its own: two classes that share code also share the engine's
   * feedback on their instances, which slows both.
   */
  build<F>(parameters: string, statements: string, own: boolean): F {
    const names = [...this.constants.values()].join(", ");
    // The parentheses ask the engine to compile now, rather than parse twice.
    const body = ['"use strict";', ...this.declarations, `return (function (${parameters}) {\n${statements}\n});`].join(
      "\n",
    );
    let factory = own ? compile(names, `${body} // ${serial++}`) : factories.get(names + body);
    if (!factory) {
      factory = compile(names, body);
      if (factories.size >= MAX_FACTORIES) factories.clear();
      factories.set(names + body, factory);
    }
    return factory(...this.constants.keys()) as F;
  }
}

/** Statements, one to a line, without the empty ones. */
export function lines(...statements: (string | false | undefined)[]): string {
  return statements.filter(Boolean).join("\n");
}
