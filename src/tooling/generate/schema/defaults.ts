import { isDeepStrictEqual } from "node:util";
import { getOwn, isObject } from "../../../runtime/core/objects.js";
import type { Scalar } from "../../../runtime/types/literal.js";
import {
  type ClassBody,
  classOf,
  type ExportNode,
  type FieldNode,
  lineOf,
  referencesOf,
  type TypeNode,
  UNKNOWN,
} from "../module/form.js";
import { passes } from "../module/leaves.js";
import { inDependencyOrder } from "../module/order.js";
import { dataText, objectText } from "../module/text.js";
import { obeys } from "./presence.js";

/** Spells JSON as the value that a type reads from it. Each method gives `undefined` where it does not fit. */
class Speller {
  /** `owner` is the field that the value is the default of. */
  constructor(private readonly owner: FieldNode) {}

  #all(types: (index: number) => TypeNode | undefined, wires: readonly unknown[]): string[] | undefined {
    const texts = wires.map((wire, index) => {
      const type = types(index);
      return type && this.value(type, wire);
    });
    return texts.includes(undefined) ? undefined : (texts as string[]);
  }

  #fits({ fields, unknownKeys, rules = [] }: ClassBody, wire: object): boolean {
    if (!rules.every((rule) => obeys(wire, rule))) return false;
    const rest = fields.find((field) => field.rest);
    const others = Object.entries(wire).filter(([key]) => !fields.some((field) => !field.rest && field.key === key));
    if (rest ? !this.value(rest.type, Object.fromEntries(others)) : others.length && unknownKeys !== "ignore")
      return false;
    return fields.every((field) => {
      const item = field.rest ? undefined : getOwn(wire, field.key);
      if (item === undefined) return field.optional || field.initializer;
      return this.value(field.type, item);
    });
  }

  #instance(target: ExportNode, body: ClassBody, wire: unknown): string | undefined {
    const isTagged = lineOf(target).some((each) => classOf(each)?.tag !== undefined);
    // An initializer that makes an instance of its own class would never end.
    const needs = inDependencyOrder([target], referencesOf).flatMap((each) => classOf(each)?.fields ?? []);
    if (isTagged || needs.includes(this.owner) || !isObject(wire) || !this.#fits(body, wire)) return undefined;
    return `${target.name}.fromJSON(${dataText(wire)})`;
  }

  value(type: TypeNode, wire: unknown): string | undefined {
    switch (type.kind) {
      case "leaf":
        return type === UNKNOWN ? dataText(wire) : type.spell?.(wire);
      case "literal":
        return type.values.includes(wire as Scalar) ? dataText(wire) : undefined;
      case "nullable":
        return wire === null ? "null" : this.value(type.item, wire);
      case "union":
        return type.members.map((member) => this.value(member, wire)).find(Boolean);
      case "named": {
        const { body } = type.target;
        if (body.kind === "class") return this.#instance(type.target, body, wire);
        return body.kind === "alias" ? this.value(body.type, wire) : undefined;
      }
      case "array":
      case "tuple": {
        const [least = 0, most = Infinity] = type.kind === "array" ? [type.minItems, type.maxItems] : [type.required];
        if (!Array.isArray(wire) || wire.length < least || wire.length > most) return undefined;
        const repeats = (item: unknown, index: number): boolean =>
          wire.slice(0, index).some((each) => isDeepStrictEqual(each, item));
        if (type.kind === "array" && type.unique && wire.some(repeats)) return undefined;
        const texts = this.#all((index) => (type.kind === "array" ? type.item : type.members[index]), wire);
        // The compiler wants every position of a tuple.
        const length = type.kind === "tuple" ? type.members.length : wire.length;
        return texts && `[${Array.from({ length }, (_, index) => texts[index] ?? "undefined").join(", ")}]`;
      }
      case "record": {
        const texts =
          isObject(wire) && passes(wire, type.checks) ? this.#all(() => type.item, Object.values(wire)) : undefined;
        return texts && objectText(Object.keys(wire as object).map((key, index) => [key, texts[index] as string]));
      }
      default:
        return undefined;
    }
  }
}

/** A field's default as an initializer; `undefined` where the field cannot take it. */
export function defaultText(field: FieldNode, wire: unknown): string | undefined {
  return new Speller(field).value(field.type, wire);
}
