import { CallbackError, type Context } from "./context.js";

/** Outside a union, the queue is flushed at this length, so that its memory does not grow with the input. */
const BATCH = 1024;

/** Queues a call of `onUnknownKey` or `onRecovered`. `size` estimates its memory in words, without the path. */
export function queueNotice(notice: () => void, size: number, at: Context): void {
  const { notices, trials, path } = at;
  notices.push(notice);
  trials?.hold?.(size + path.length);
  try {
    if (!trials && notices.length >= BATCH) for (const waiting of notices.splice(0)) waiting();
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
