import { giveUp } from "../../site.js";
import { Byte } from "./byte.js";
import { cursor } from "./cursor.js";
import { ExtraWork } from "./extra-work.js";
import { maskFor, Pattern } from "./pattern.js";
import { plainRunEnd, scanString, stringEnd } from "./strings.js";
import { colonEnd, spaceEnd, valueEnd } from "./structure.js";

/** Where a key leads, if not to a field, whose target is an index from 0. */
export enum Target {
  /** Stands for the start of an object, and for its end. */
  Edge = -1,
  /** The value is passed over. */
  Skip = -2,
  /** The key is an error. */
  Refuse = -3,
}

enum Rank {
  /** The rank of every key that is in no table. */
  Unlisted = 1 << 20,
  /** A key that was added from input has this rank or a higher one. If it has a field, it spells that inexactly. */
  Learned = Unlisted + 1,
}

enum Limit {
  /** Keys come from input, so a table grows by no more than this, beyond one spelling for each key it began with. */
  LearnedKeys = 256,
  /** The most bytes in a key or a gap that is remembered. */
  LearnedLength = 96,
  /** Indentation differs by depth, so gaps are remembered for this many depths. It is a power of two. */
  Depths = 4,
  /** Learning costs more than a miss, so a wrong guess is replaced only once in this many. */
  MissesToRelearn = 251,
}

/**
 * Bytes that lead to a target. They are either a key with its quotes, or a gap: all that stands between two values,
 * which is a comma, a key, a colon and the white space around them.
 */
class Lead extends Pattern {
  /** For a key: its hash, and the next one in its bucket. */
  hash = 0;
  sibling: Lead | undefined = undefined;

  constructor(
    view: DataView,
    at: number,
    length: number,
    readonly target: number,
    /** Of two keys for one target, the lower rank wins. */
    readonly rank: number,
    /** Where the guesses at the next gap are kept; -1 for nowhere. */
    readonly guesses: number,
  ) {
    super(view, at, length);
  }
}

const NO_BYTES = new DataView(new ArrayBuffer(0));
const unlisted = (target: number): Lead => new Lead(NO_BYTES, 0, 0, target, Rank.Unlisted, -1);
const SKIPPED = unlisted(Target.Skip);
const CLOSING = unlisted(Target.Edge);

function hashAt(view: DataView, at: number, length: number): number {
  const head = view.getInt32(at, true) & maskFor(length);
  const rest = length > 4 ? view.getInt32(at + length - 4, true) ^ view.getInt32(at + (length >> 1) - 2) : 0;
  return Math.imul(Math.imul(head, 0x85ebca6b) ^ rest ^ length, 0x9e3779b1);
}

/** Where the guesses at the gap after a target's value are kept. */
function guessesAfter(target: number): number {
  return (target + 1) * Limit.Depths;
}

/**
 * Finds the keys of one object type in a document, in any order, without making strings of them. A sender keeps to its
 * order and its layout, so the gap that followed a key last time is tried first. A guess only ever saves time.
 */
export class KeyFinder {
  /** The rank of the key that `next` found last. */
  rank = 0;
  private readonly byName = new Map<string, Lead>();
  private readonly firstNames = new Map<number, string>();
  private readonly buckets: (Lead | undefined)[] = Array.from({ length: 256 }, () => undefined);
  private readonly gaps: Lead[] = [];
  private readonly capacity: number;
  private misses = 0;

  /**
   * `keys` gives each key its target; of those for one target, an earlier one wins. Any other key has the target
   * `unknown`, unless `respell` finds it one.
   */
  constructor(
    keys: ReadonlyMap<string, number>,
    private readonly unknown: Target.Skip | Target.Refuse,
    private readonly respell?: (name: string) => number,
  ) {
    this.capacity = 2 * keys.size + Limit.LearnedKeys;
    const lastTarget = [...keys.values()].reduce((most, target) => Math.max(most, target), Target.Edge);
    while (this.gaps.length <= guessesAfter(lastTarget)) this.roomForGuesses();
    for (const [name, target] of keys) {
      this.add(name, target, this.byName.size);
      if (!this.firstNames.has(target)) this.firstNames.set(target, name);
    }
  }

  /**
   * Moves to the value of the next key that has a field, and gives its target; `Edge` once it has left the object.
   * `previous` is the target whose value has just been read, or `Edge` before the object.
   */
  next(previous: number, depth: number): number {
    const { bytes, view } = cursor;
    const { gaps } = this;
    const level = depth & (Limit.Depths - 1);
    let { at } = cursor;
    let guesses = guessesAfter(previous);
    for (;;) {
      let lead = guesses < 0 ? SKIPPED : (gaps[guesses + level] as Lead);
      if (lead.standsAt(view, at)) {
        at = (at + lead.length) | 0;
        if ((bytes[at] as number) <= Byte.Space) at = spaceEnd(bytes, view, at);
      } else {
        lead = this.readGap(at, guesses, level);
        ({ at } = cursor);
      }
      if (lead.target !== Target.Skip) {
        cursor.at = at;
        this.rank = lead.rank;
        return lead.target;
      }
      at = bytes[at] === Byte.Quote ? stringEnd(bytes, view, at) : valueEnd(bytes, view, at, -1);
      ({ guesses } = lead);
    }
  }

  /** The key of a target that wins over its others, if that is plain ASCII. */
  plainKeyOf(target: number): { name: string; rank: number } | undefined {
    const name = this.firstNames.get(target);
    const key = name === undefined ? undefined : this.byName.get(name);
    return key?.length ? { name: name as string, rank: key.rank } : undefined;
  }

  /** Whether the latest key replaces the one of that rank, which gave the same target its value. */
  replaces(earlier: number): boolean {
    const { rank } = this;
    if (rank === earlier && rank !== Rank.Unlisted) return true;
    // An inexact key that loses is an unknown key, and between two inexact keys nothing decides.
    const inexact = +(rank >= Rank.Unlisted) + +(earlier >= Rank.Unlisted);
    return inexact === 2 || (inexact === 1 && this.unknown === Target.Refuse) ? giveUp() : rank < earlier;
  }

  /** Moves past the gap at an offset, token by token, and gives its key. */
  private readGap(start: number, guesses: number, level: number): Lead {
    const { bytes, view } = cursor;
    const isFirst = guesses === 0;
    let at = (bytes[start] as number) <= Byte.Space ? spaceEnd(bytes, view, start) : start;
    const goesOn = bytes[at] === (isFirst ? Byte.OpenObject : Byte.Comma);
    if (goesOn && (bytes[++at] as number) <= Byte.Space) at = spaceEnd(bytes, view, at);
    let key = CLOSING;
    if (goesOn && bytes[at] === Byte.Quote) {
      const end = plainRunEnd(view, at + 1) + 1;
      const isPlain = bytes[end - 1] === Byte.Quote;
      key = (isPlain ? this.byBytes(view, at, end - at) : undefined) ?? this.byString(at);
      if (key.target === Target.Refuse) giveUp();
      cursor.at = at = colonEnd(bytes, view, isPlain ? end : cursor.at);
      if (!isPlain || key.length === 0) return key;
    } else if (goesOn === isFirst && bytes[at] === Byte.CloseObject) cursor.at = ++at;
    else giveUp();
    if (guesses >= 0 && at - start <= Limit.LearnedLength) {
      if (this.gaps[guesses + level] === SKIPPED || ++this.misses >= Limit.MissesToRelearn) {
        this.misses = 0;
        this.gaps[guesses + level] = new Lead(view, start, at - start, key.target, key.rank, key.guesses);
      }
    }
    return key;
  }

  /** Finds a key of plain ASCII; `undefined` where that takes its string. */
  private byBytes(view: DataView, at: number, length: number): Lead | undefined {
    const hash = hashAt(view, at, length);
    for (let key = this.buckets[hash >>> 24]; key !== undefined; key = key.sibling) {
      if (key.hash === hash && key.standsAt(view, at)) return key;
    }
    const isFull = this.byName.size >= this.capacity;
    return isFull && this.respell === undefined && this.unknown === Target.Skip ? SKIPPED : undefined;
  }

  /** Finds any key, and moves past it. */
  private byString(at: number): Lead {
    cursor.at = at;
    cursor.extraWork += ExtraWork.KeyByName;
    const name = scanString();
    const listed = this.byName.get(name);
    if (listed) return listed;
    const target = this.respell?.(name) ?? this.unknown;
    const hasRoom = this.byName.size < this.capacity && name.length <= Limit.LearnedLength;
    if (hasRoom && target !== Target.Refuse) return this.add(name, target, Rank.Learned + this.byName.size);
    return target === Target.Skip ? SKIPPED : unlisted(target);
  }

  private roomForGuesses(): number {
    for (let level = 0; level < Limit.Depths; level++) this.gaps.push(SKIPPED);
    return this.gaps.length - Limit.Depths;
  }

  private add(name: string, target: number, rank: number): Lead {
    const view = new DataView(new TextEncoder().encode(`"${name}"\0\0`).buffer);
    const length = /^[ !#-[\]-\x7f]*$/.test(name) ? name.length + 2 : 0;
    const key = new Lead(view, 0, length, target, rank, target >= 0 ? guessesAfter(target) : this.roomForGuesses());
    this.byName.set(name, key);
    if (length > 0) {
      key.hash = hashAt(view, 0, length);
      key.sibling = this.buckets[key.hash >>> 24];
      this.buckets[key.hash >>> 24] = key;
    }
    return key;
  }
}
