/** What an iterator's `next` gives. */
export interface Pulled {
  readonly done?: boolean | undefined;
  readonly value?: unknown;
}

/** A stream or an iterable, being read. */
export interface Pull {
  next(): Promise<Pulled>;
  /** Releases the source. It never rejects, and a pending `next` resolves at once as `done`. */
  cancel(): Promise<void>;
}

/** The part of a web stream that is used here, so that the declarations need neither the DOM's types nor Node's. */
export interface WebStream<Chunk = unknown> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

const ignore = (): void => {};

/** Uses a reader, because not every browser can iterate a stream. */
function pullStream(stream: WebStream): Pull {
  const reader = stream.getReader();
  return {
    async next() {
      const step = await reader.read();
      if (step.done) reader.releaseLock();
      return step;
    },
    async cancel() {
      // Not awaited: for one branch of a tee, as after response.clone(), it settles only when the other branch ends.
      reader.cancel().catch(ignore);
      reader.releaseLock();
    },
  };
}

function pullIterable(source: Iterable<unknown> | AsyncIterable<unknown>): Pull {
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  let state: "unread" | "waiting" | "idle" | "ended" = "unread";
  let stopWaiting: (step: Pulled) => void = ignore;
  return {
    async next() {
      state = "waiting";
      let step: Pulled = { done: true };
      try {
        step = await new Promise<Pulled>((resolve, reject) => {
          stopWaiting = resolve;
          Promise.resolve(iterator.next()).then(resolve, reject);
        });
        return step;
      } finally {
        if (state === "waiting") state = step.done ? "ended" : "idle";
      }
    },
    async cancel() {
      const before = state;
      state = "ended";
      if (before === "ended") return;
      stopWaiting({ done: true });
      // The iterator of a Node stream is a generator, which runs no clean-up before it starts or while it waits.
      if (before !== "idle") (source as { destroy?(): void }).destroy?.();
      const closing = (async () => iterator.return?.())().catch(ignore);
      // A generator queues `return` behind a pending `next`, which may never resolve. So do not wait in that case.
      if (before !== "waiting") await closing;
    },
  };
}

/** Whether `pullFrom` takes a value. */
export function canPull(source: unknown): source is WebStream | Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof source !== "object" || source === null) return false;
  return "getReader" in source || Symbol.asyncIterator in source || Symbol.iterator in source;
}

/** Opens a web stream or an iterable, without reading from it. */
export function pullFrom(source: WebStream | Iterable<unknown> | AsyncIterable<unknown>): Pull {
  return "getReader" in source ? pullStream(source) : pullIterable(source);
}
