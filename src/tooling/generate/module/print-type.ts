import { isSafeName } from "../naming/identifiers.js";
import type { ExportNode, TypeNode } from "./form.js";
import { checkText, optionsText } from "./leaves.js";
import { dataText } from "./text.js";

/** A type as source text, both ways that a field spells it. */
export interface TypeText {
  /** What `@field` is given. */
  readonly value: string;
  /** The alternatives of the TypeScript type. */
  readonly types: readonly string[];
}

/** What a type's text depends on, at the place where it is used. */
export interface Surroundings {
  /** Spells a reference. `isOutermost` is set where it is in no collection. */
  reference(target: ExportNode, isOutermost: boolean): TypeText;
  /** Set in an alias that leads back to itself past no class, which the compiler allows through `{ [key: string]: T }` only. */
  readonly isRecursive?: boolean;
}

const either = ({ types }: TypeText): string => types.join(" | ");

/** The type of a value that may also be absent. */
export function optionalText(type: TypeNode, scope: Surroundings, isOutermost = true): TypeText {
  const isNullable = type.kind === "nullable";
  const { value, types } = typeText(isNullable ? type.item : type, scope, isOutermost);
  return {
    value: `t.${isNullable ? "nullish" : "optional"}(${value})`,
    types: isNullable ? [...types, "null"] : types,
  };
}

export function typeText(type: TypeNode, scope: Surroundings, isOutermost = true): TypeText {
  const inner = (part: TypeNode): TypeText => typeText(part, scope, false);
  const call = (parts: readonly TypeText[], ...types: string[]): TypeText => ({
    value: `t.${type.kind}(${parts.map(({ value }) => value).join(", ")})`,
    types: [...new Set(types)],
  });
  switch (type.kind) {
    case "leaf":
      return { value: type.value, types: [type.type] };
    case "literal": {
      const values = type.values.map(dataText);
      return { value: `t.literal(${values.join(", ")})`, types: values };
    }
    case "named": {
      const { target, member } = type;
      // An enum needs nothing, so it is always declared before its uses.
      if (target.body.kind !== "enum") return scope.reference(target, isOutermost);
      if (member === undefined) return { value: `t.enum(${target.name})`, types: [target.name] };
      if (isSafeName(member))
        return { value: `t.literal(${target.name}.${member})`, types: [`${target.name}.${member}`] };
      return {
        value: `t.literal(${target.name}[${dataText(member)}])`,
        types: [`(typeof ${target.name})[${dataText(member)}]`],
      };
    }
    case "nullable": {
      const item = typeText(type.item, scope, isOutermost);
      return call([item], ...item.types, "null");
    }
    case "json": {
      const item = typeText(type.item, scope, isOutermost);
      return call([item], ...item.types);
    }
    case "union": {
      const members = type.members.map((member) => typeText(member, scope, isOutermost));
      return call(members, ...members.flatMap(({ types }) => types));
    }
    case "array": {
      const item = inner(type.item);
      const { minItems, maxItems, unique, separator } = type;
      const options = optionsText({ minItems, maxItems, unique: unique || undefined });
      const array = options ? `t.array(${item.value}, ${options})` : `[${item.value}]`;
      return {
        value: checkText(separator ? `t.separated(${item.value}, "${separator}")` : array, type.checks),
        types: [item.types.length > 1 ? `(${either(item)})[]` : `${either(item)}[]`],
      };
    }
    case "record": {
      const item = inner(type.item);
      return {
        value: checkText(`t.record(${item.value})`, type.checks),
        types: [scope.isRecursive ? `{ [key: string]: ${either(item)} }` : `Record<string, ${either(item)}>`],
      };
    }
    case "set": {
      const item = inner(type.item);
      return call([item], `Set<${either(item)}>`);
    }
    case "map": {
      const parts = [inner(type.key), inner(type.item)];
      return call(parts, `Map<${parts.map(either).join(", ")}>`);
    }
    case "tuple": {
      const members = type.members.map((member, index) => {
        if (index < type.required) return inner(member);
        const { value, types } = optionalText(member, scope, false);
        return { value, types: [...types, "undefined"] };
      });
      return call(members, `[${members.map(either).join(", ")}]`);
    }
  }
}
