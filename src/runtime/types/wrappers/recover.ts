import { deepClone } from "../../core/clone.js";
import { applyMessages, type Context } from "../../core/context.js";
import type { Issue } from "../../core/errors.js";
import { queueNotice } from "../../core/notices.js";
import { type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { resolver } from "../resolve.js";

/** Passes over the issues filed since there were `before` of them, if it may, and keeps them for `onRecovered`. */
export function tryRecover(before: number, at: Context): boolean {
  if (at.trials && !at.recovers) at.trials.couldRecover = true;
  const found = at.issues.slice(before);
  if (!at.recovers || !found.length || found.some(({ code }) => code === "limit")) return false;
  at.issues.length = before;
  const { onRecovered } = at.options;
  for (const issue of onRecovered ? found : []) {
    queueNotice(() => onRecovered?.(applyMessages([issue], at.options)[0] as Issue), 80, at);
  }
  return true;
}

export interface CatchCodec extends Codec {
  /** A fresh copy of the value that stands in for what does not fit. */
  substitute(): unknown;
}

/**
 * Reads what does not fit `type` as a copy of `value`: `t.catch(t.enum(Status), Status.Other)`. An absent key is still
 * missing, and writing checks as ever. The read option `onRecovered` is told what was passed over.
 */
export function catching<const Inner extends TypeLike>(type: Inner, value: Infer<Inner>): Type<Infer<Inner>> {
  const inner = resolver(type);
  const codec: CatchCodec = {
    kind: "catch",
    forms: 0,
    parts: [type],
    substitute: () => deepClone(value),
    read(wire, at) {
      const before = at.issues.length;
      const result = inner().read(wire, at);
      return result === FAIL && tryRecover(before, at) ? codec.substitute() : result;
    },
    write: (given, at) => inner().write(given, at),
  };
  return codec;
}
