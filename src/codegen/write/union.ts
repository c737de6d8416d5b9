import { isObject } from "../../runtime/core/objects.js";
import { ARRAY, type Codec, OBJECT } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, isLeaf } from "../../runtime/model/kinds.js";
import type { UnionCodec } from "../../runtime/model/union/union.js";
import { soleMembers, switchOnTag } from "../dispatch.js";
import { writeShortcut } from "../leaves.js";
import type { Site } from "../site.js";
import { asLiteral, lines } from "../source.js";

/** Whether a type writes only arrays, or only instances of one class. */
function takesOneClass({ kind, forms }: Codec): boolean {
  return kind === "model" || (!!(forms & ARRAY) && kind !== "unknown");
}

/** The test that a value fits a leaf. It holds only if no earlier member could take the value and write it otherwise. */
function leafClaim(
  { source }: Site,
  codec: AnyCodec,
  members: readonly AnyCodec[],
  variable: string,
): string | undefined {
  const shortcut = writeShortcut(source, codec, variable);
  const converts = (earlier: AnyCodec): boolean => {
    if (!isLeaf(earlier)) return earlier.kind === "unknown" || !(earlier.forms & (ARRAY | OBJECT));
    const { kind } = earlier;
    return kind === "duration" || kind === "decimal" || kind === "names" || (kind === codec.kind && !!shortcut?.result);
  };
  return members.slice(0, members.indexOf(codec)).some(converts) ? undefined : shortcut?.test;
}

/** The test that a value is this array's or this class's, where it can be no other member's. */
function containerClaim(
  { source }: Site,
  codec: AnyCodec,
  members: readonly AnyCodec[],
  variable: string,
): string | undefined {
  const others = members.filter((other) => other !== codec);
  if (others.some((other) => !isLeaf(other) && !takesOneClass(other))) return undefined;
  if (codec.kind === "array") {
    return others.some(({ kind }) => kind === "array" || kind === "tuple") ? undefined : `Array.isArray(${variable})`;
  }
  if (codec.kind !== "model") return undefined;
  const { Class } = codec;
  const related = others.some(
    (other) =>
      other.kind === "model" && (other.Class.prototype instanceof Class || Class.prototype instanceof other.Class),
  );
  return related ? undefined : `${variable} instanceof ${source.constant(Class, "Class")}`;
}

/** Statements that write a value by the member that the walker would choose, where that takes no trial; else `walk`. */
export function writeUnion(
  site: Site,
  codec: UnionCodec,
  variable: string,
  write: (site: Site, member: Codec, variable: string) => string,
  walk: string,
): string {
  const { discriminant, members: all, policyFor } = codec.choice();
  const { mode } = site;
  const members = all.map(asAnyCodec);
  const writeAs = (member: Codec): string =>
    write({ ...site, mode: mode.under(policyFor(member, mode.policy)) }, member, variable);
  const branches: string[] = [];
  for (const candidate of members) {
    const claim = (isLeaf(candidate) ? leafClaim : containerClaim)(site, candidate, members, variable);
    if (claim) branches.push(lines(`if (${claim}) {`, writeAs(candidate), "}"));
  }
  if (discriminant?.property !== undefined) {
    const tag = `${variable}[${asLiteral(discriminant.property)}]`;
    const choice = switchOnTag(site.source, tag, soleMembers(discriminant.members), writeAs, walk);
    branches.push(lines(`if (${site.source.constant(isObject, "isObject")}(${variable})) {`, choice, "}"));
  }
  return [...branches, `{ ${walk} }`].join(" else ");
}
