import type { Streams } from "./command.js";

const MEGABYTE = 1_000_000;
/** A smaller input is read before anyone starts to wonder. */
const LARGE = 4 * MEGABYTE;

/** One line on a terminal that tells how far a large input has been read. Anywhere else it prints nothing. */
export class Progress {
  private shown = "";

  constructor(private readonly stderr: Streams["stderr"]) {}

  /** Passes chunks on, and counts them. `size` is 0 where it is not known. */
  async *track(chunks: AsyncIterable<Uint8Array>, label: string, size: number): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of chunks) {
      done += chunk.length;
      this.update(label, done, size);
      yield chunk;
    }
  }

  update(label: string, done: number, size: number): void {
    if (!this.stderr.isTTY || Math.max(size, done) < LARGE) return;
    const amount = size
      ? `${Math.floor((100 * done) / Math.max(size, done))}% of ${Math.round(size / MEGABYTE)}`
      : Math.floor(done / MEGABYTE);
    // A line that wraps could not be erased.
    const line = `${label}: ${amount} MB`.slice(1 - (this.stderr.columns || 80));
    if (line !== this.shown) this.stderr.write(`\r${line}\x1b[K`);
    this.shown = line;
  }

  /** Erases the line, so that other text can be printed. */
  clear(): void {
    if (this.shown) this.stderr.write("\r\x1b[K");
    this.shown = "";
  }
}
