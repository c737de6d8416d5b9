import { type AnyCodec, asAnyCodec, type CodecOf, isShaped } from "../../runtime/model/kinds.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import { type Generated, HANDOVER_DEPTH, type Mode, remembered } from "../mode.js";
import { membersByTag } from "../read/object.js";
import type { Site } from "../site.js";
import { FunctionSource, lines } from "../source.js";
import { scanObject } from "./object.js";
import { bindCursor, isNext, outermostReader, returnByReader, scanValue, switchOnKey } from "./value.js";

/** What a scanner is for: a type in strict or in lenient surroundings, or the fields of a class that its tag has chosen. */
type Role = "strict" | "lenient" | "chosen";

const scanners = new WeakMap<Mode, Record<Role, WeakMap<object, Generated>>>();

function buildScanner(mode: Mode, codec: AnyCodec, role: Role, bodyAt: (site: Site) => string): Generated {
  const byRole = remembered(scanners, mode, () => ({
    strict: new WeakMap(),
    lenient: new WeakMap(),
    chosen: new WeakMap(),
  }));
  return remembered(byRole[role], codec, () => {
    const site: Site = { source: new FunctionSource(), mode, opened: 0, lenient: role === "lenient" };
    // A migration works on the parsed object.
    const migrates = codec.kind === "model" && codec.lineage().migrations.length > 0;
    const isUnusual = `depth > ${HANDOVER_DEPTH}${isShaped(codec) ? ` || !(${isNext(site, "{")})` : ""}`;
    const detour = returnByReader(site, codec);
    const statements = migrates
      ? detour
      : lines(bindCursor(site), `if (${isUnusual}) ${detour}`, "let time;", bodyAt(site));
    return site.source.build("chooser, depth, call", statements, codec.kind === "model");
  });
}

function scanShaped(site: Site, codec: CodecOf<"model" | "object" | "partial">): string {
  const { source, mode } = site;
  const family = codec.kind === "model" ? codec.family() : undefined;
  if (!family) return scanObject(site, codec);
  const reader = outermostReader(site, codec);
  const scanMember = (member: ModelCodec): string => {
    const chosen = asAnyCodec(member) as CodecOf<"model">;
    // A member with a tag of its own under another key has a further choice to make.
    const make = (): Generated =>
      chosen.family()?.key === family.key
        ? buildScanner(mode, chosen, "chosen", (inner) => scanObject(inner, chosen))
        : scannerOf(mode, chosen, false);
    return `return ${source.lazy(make, "scan")}(${reader}, depth, call);`;
  };
  const members = membersByTag(site, codec as ModelCodec, family);
  return switchOnKey(site, family.key, members, scanMember, returnByReader(site, codec));
}

/**
 * The function that reads a type from the cursor, and moves past it. It is called as a reader is, but its first argument
 * is `chooser`: the reader of the union or base class that chose this type by a tag, or else 0. `lenient` is the mode of
 * the object around it; one with fields has its own.
 */
export function scannerOf(mode: Mode, codec: AnyCodec, lenient: boolean): Generated {
  if (isShaped(codec)) return buildScanner(mode, codec, "strict", (site) => scanShaped(site, codec));
  return buildScanner(mode, codec, lenient ? "lenient" : "strict", (site) =>
    lines("let value;", scanValue(site, codec, "value"), "return value;"),
  );
}
