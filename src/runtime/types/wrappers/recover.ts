import { deepClone } from "../../core/clone.js";
import { applyMessages, type Context } from "../../core/context.js";
import type { Issue } from "../../core/errors.js";
import { queueNotice } from "../../core/notices.js";
import { type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { resolver } from "../resolve.js";

/** If recovery is allowed, removes the issues from index `before` on, and queues them for `onRecovered`. */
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
  /** Returns a fresh copy of the value that replaces invalid input. */
  substitute(): unknown;
}

/**
 * Replaces invalid input with a copy of `value`: `t.catch(t.enum(Status), Status.Other)`. A missing key is still an
 * error, and serializing still validates. The `onRecovered` option receives each issue that was caught.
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
