import { quote } from "../../../runtime/core/messages.js";
import { BadUsage } from "../../cli/failure.js";

/** What `--record` or `--class` says of the objects at a path. */
export interface Overrule {
  readonly flag: "record" | "class";
  readonly path: string;
  /** The keys on the way, with `undefined` for any key. An array takes no step. */
  readonly steps: readonly (string | undefined)[];
}

const STEP = /\[(?:\*|\d*)\]|\.?\[("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]|(?:^|\.)([^.[\],]+)/uy;

/** Reads paths as an error message spells them, with commas between: `$.items[0].tags,packages.*["dev deps"]`. */
export function parseOverrules(flag: Overrule["flag"], text: string): Overrule[] {
  const rest = text.replace(/^\$(?=[.[,]|$)/, "");
  const steps: (string | undefined)[] = [];
  let end = 0;
  for (STEP.lastIndex = 0; end < rest.length && rest[end] !== ","; end = STEP.lastIndex) {
    const [step, quoted, bare] = STEP.exec(rest) ?? [];
    if (!step) throw new BadUsage(`--${flag} must be a path such as packages.*.dependencies, got ${quote(text)}`);
    if (quoted) steps.push(JSON.parse(quoted));
    else if (bare) steps.push(bare === "*" ? undefined : bare);
  }
  const others = rest.slice(end + 1).trimStart();
  const path = text.slice(0, text.length - rest.length + end);
  return [{ flag, path, steps }, ...(others ? parseOverrules(flag, others) : [])];
}

/** The overrules whose paths lead through one place. */
export class Overrules {
  constructor(
    private readonly open: readonly Overrule[],
    private readonly depth = 0,
    private readonly used = new Set<Overrule>(),
  ) {}

  /** Those that go on under a key. With no key, under the values of a record, which match any key. */
  under(key: string | undefined): Overrules {
    const { depth } = this;
    const goesOn = ({ steps }: Overrule): boolean =>
      depth < steps.length && (key === undefined || (steps[depth] ?? key) === key);
    return new Overrules(this.open.filter(goesOn), depth + 1, this.used);
  }

  /** What the objects here must be, if the user has said. */
  ruling(): Overrule["flag"] | undefined {
    const here = this.open.filter(({ steps }) => steps.length === this.depth);
    const rival = here.find(({ flag }) => flag !== here[0]?.flag);
    if (rival) throw new BadUsage(`--record and --class both name ${quote(rival.path)}; remove one`);
    for (const overrule of here) this.used.add(overrule);
    return here[0]?.flag;
  }

  checkAllUsed(): void {
    const unused = this.open.find((overrule) => !this.used.has(overrule));
    if (!unused) return;
    const fix = "write each key as it is in the samples, or * for any key";
    throw new BadUsage(`--${unused.flag} ${quote(unused.path)} matches no object in the samples; ${fix}`);
  }
}
