import { unlessRefused } from "../../annotations/build-error.js";
import { type Described, NEVER, unnamed } from "../../annotations/types/described.js";
import { asClassName } from "../naming/exports.js";
import { keyWords } from "../naming/identifiers.js";

/** A name for a type, with its type arguments: `Page<User[]>` is a `PageOfUserArray`. */
export function typeName(type: Described): string {
  if (type.kind === "enum") return type.declared.name;
  if (type.kind === "literal") return asClassName(`${type.value}`);
  if (type.kind === "array" || type.kind === "set") return typeName(type.item) + asClassName(type.kind);
  if (type.kind === "union") {
    const members = type.members.filter((member) => member !== NEVER);
    return members.slice(0, 3).map(typeName).join("Or") || "Unknown";
  }
  if (type.kind !== "named") return asClassName(type.kind);
  if (!type.name) return "Unknown";
  return type.name + (type.typeArguments.length ? `Of${type.typeArguments.map(typeName).join("And")}` : "");
}

/** What tells an inline object from others in its union: its first string constant. */
export function tagWords(member: Described, members: readonly Described[]): string[] {
  if (member.kind !== "object" || members.filter(({ kind }) => kind === "object").length < 2) return [];
  const constants = member.properties.flatMap((property) => {
    const type = unlessRefused(() => unnamed(property.type()));
    return type?.kind === "literal" ? (type.member?.name ?? (typeof type.value === "string" ? type.value : [])) : [];
  });
  return keyWords(constants[0] ?? "");
}
