import type { Dice } from "./arbitrary-dice.js";
import type { Hideout } from "./arbitrary-secrets.js";
import type { Variant } from "./arbitrary-variants.js";

/** What a caller can leave out of the generated cases. */
export type Feature =
  | "hooks" // every function that judges or converts a value: validate, codecs, t.custom, register, exclude, construct
  | "lenient" // strict: false, on a class or on the call
  | "bareDigits" // bare digits that a number would print differently, which only text can carry
  | "farDates" // years outside 0001 to 9999
  | "datePatterns"
  | "typedKeys" // a Map whose keys are not plain strings, and that is written as an object
  | "aliases"
  | "path"
  | "flatten"
  | "rest"
  | "groups"
  | "exclude"
  | "omit"
  | "fallback"
  | "partial"
  | "recursion"
  | "overlap" // members of a union that fit each other's values, though one of them fits best
  | "collisions" // an excluded field whose key is another field's too
  | "subclasses" // an instance of an untagged subclass in its base's place
  | "nulls"
  | "migrate"
  | "tagOptions" // tagDefault and tagAliases
  | "inexpressible" // checks for which JSON Schema has no keyword, such as the bounds of a date
  | "keptKeys" // unknownKeys: "keep"
  | "tidying" // trim and case
  | "recovery" // t.catch and skipInvalid
  | "embedding" // t.json and t.separated
  | "messages" // a field's own wording for its issues
  | "files";

/** What a caller must ask for. */
export type Extra =
  | "ambiguity" // unions in which a value may read back as another member's, so that `expected` does not hold
  | "secrets"; // excluded fields that hold SECRET

/** A value, and what reading its wire form gives. They differ where a field does not travel. */
export interface Sample {
  value: any;
  back: any;
}

/** A generated type. */
export interface Spec {
  type: any;
  /** The type as it would be typed, for the report of a failure. */
  source: string;
  /** The kinds of JSON that it reads, and the kinds of its values. They show which members of a union overlap. */
  wire: string[];
  holds: string[];
  /** `depth` is how many more times a recursive type may come back to itself. */
  sample(dice: Dice, depth: number): Sample;
}

const WORDS = ["id", "firstName", "userID", "apiV2", "line1", "HTMLBody", "created_at", "x", "naïveGuess", "isOpen"];

/** No two are alike once letter case and separators are gone, so lenient mode can tell them apart. */
const HOSTILE = [
  "__proto__",
  "constructor",
  "toString",
  "hasOwnProperty",
  'quo"te',
  "back\\slash",
  "it's",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must look like a placeholder
  "`${tick}`",
  "*/ star",
  "line\nbreak",
  "sep\u2028arator",
  "0",
  "7",
  "4294967295",
  "-1",
  "",
  "😀",
  "lone\ud800",
  "class",
  "length",
];

/** What the rules and setters of one case share. */
export class Hooks {
  /** The instance of each call of a setter. */
  setters: object[] = [];
  /** How many more values pass before one is refused, whatever it is. Below 0, none is. */
  countdown = -1;
  /** Set once something has refused that can judge a patch only when its changes are being made. */
  refusedLate = false;

  /** No sample is -13 or "invalid", but damaged input may be. */
  refuses(value: unknown, isLate: boolean): boolean {
    const refused = this.countdown-- === 0 || value === -13 || value === "invalid";
    this.refusedLate ||= refused && isLate;
    return refused;
  }
}

/** What the parts of one case share. Every property and wire key in it is unique, so that any model can be flattened. */
export class Plan {
  /** The declarations so far, as they would be typed. */
  readonly classes: string[] = [];
  /** The models being built, which a field may point back to. */
  readonly open: Spec[] = [];
  /** Keys for records, which no field has. */
  readonly dataKeys = ["k", "EUR_rate", "usdRate", "10", "2"];
  readonly aliases: string[] = [];
  readonly variants: Variant[] = [];
  readonly hideouts: Hideout[] = [];
  readonly hooks = new Hooks();
  readonly groups: string[] | undefined;
  readonly omit: "nulls" | "defaults" | undefined;
  private readonly hostile: string[] = [];
  private count = 0;

  constructor(
    readonly dice: Dice,
    private readonly without: readonly (Feature | Extra)[],
  ) {
    const turn = dice.below(3);
    for (const [index, key] of HOSTILE.entries()) ((index + turn) % 3 === 2 ? this.dataKeys : this.hostile).push(key);
    this.groups = this.sometimes("groups", 2) ? dice.pick([["admin"], ["owner", "admin"], []]) : undefined;
    this.omit = this.sometimes("omit", 4) ? dice.pick(["nulls", "defaults"] as const) : undefined;
  }

  allows(feature: Feature | Extra): boolean {
    return !this.without.includes(feature);
  }

  /** True one time in `count`, unless the feature is left out. */
  sometimes(feature: Feature | Extra, count: number): boolean {
    return this.dice.oneIn(count) && this.allows(feature);
  }

  className(): string {
    return `C${this.count++}`;
  }

  word(): string {
    return `${this.dice.pick(WORDS)}N${this.count++}`;
  }

  /** A key that would break code that pastes it in or looks it up carelessly, one time in `count`. */
  key(count: number): string {
    const { dice, hostile } = this;
    return hostile.length && dice.oneIn(count) ? hostile.splice(dice.below(hostile.length), 1)[0] : this.word();
  }
}
