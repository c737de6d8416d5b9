import { HANDOVER_DEPTH, type Mode } from "./mode.js";
import type { FunctionSource } from "./source.js";

/** A place in a function that is being generated. Its parameters are always `value`, `depth` and `call`. */
export interface Site {
  readonly source: FunctionSource;
  readonly mode: Mode;
  /** The containers that this function has opened around the place. */
  readonly opened: number;
  readonly lenient?: boolean;
}

/** The same place, inside more containers. */
export function deeper(site: Site, levels: number = 1): Site {
  const opened = site.opened + levels;
  return opened < HANDOVER_DEPTH ? { ...site, opened } : giveUp();
}

/** The arguments with which generated code passes a value on. */
export function argumentsAt({ opened }: Site, variable: string): string {
  return `${variable}, depth${opened ? ` + ${opened}` : ""}, call`;
}

const GAVE_UP = Symbol("gave up");

/** Leaves the whole call to the walker. Throwing spares the valid path a check after every step. */
export function giveUp(): never {
  throw GAVE_UP;
}

/** The statement that gives up. */
export function givingUp({ source }: Site): string {
  return `${source.constant(giveUp, "giveUp")}();`;
}

/** Inside this many containers a type gets a function of its own, which also ends the inlining of a recursive one. */
export const MAX_INLINED = 3;
