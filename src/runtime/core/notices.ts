import { Abort, CallbackError, type Context } from "./context.js";
import { newIssue } from "./errors.js";

/** Outside a union, the queue is flushed at this length, so that its memory does not grow with the input. */
const BATCH = 1024;

/** The most memory that queued calls may hold while a union is still choosing, in 8-byte words. */
const MAX_HELD = 2 ** 25;

/** Queues a call of `onUnknownKey` or `onRecovered`. `size` estimates its memory in words, without the path. */
export function queueNotice(notice: () => void, size: number, at: Context): void {
  const { notices, trials, path } = at;
  notices.push(notice);
  if (trials) {
    trials.held += size + path.length;
    if (trials.held < MAX_HELD) return;
    const hint = "a union queues onUnknownKey and onRecovered calls until it picks a member; give it a literal key";
    throw new Abort(newIssue([], "limit", "has too many problems", { hint }));
  }
  try {
    if (notices.length >= BATCH) for (const waiting of notices.splice(0)) waiting();
  } catch (thrown) {
    throw new CallbackError(thrown);
  }
}

/** Queues a call of `onUnknownKey` for a key of the current object, with the path that an issue would have. */
export function noticeUnknownKey(key: string, at: Context): void {
  const { onUnknownKey } = at.options;
  if (!onUnknownKey) return;
  const path = [...at.path, key].slice(0, at.shown);
  queueNotice(() => onUnknownKey(path), 24, at);
}
