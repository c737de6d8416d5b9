import { type Batch, shared } from "../../runtime/core/shared.js";
import { FAIL } from "../../runtime/core/type.js";
import type { Scanning } from "./scanning.js";
import { closePart, cursor, memoryFor, openPart } from "./tokens/cursor.js";
import type { ScanMemory } from "./tokens/memory.js";
import { valueEnd } from "./tokens/structure.js";

/** Scans the records in one chunk of a stream, which is copied and made into text once for all of them. */
export class ScannedBatch implements Batch {
  private readonly memory: ScanMemory;
  private readonly length: number;
  private readonly revision = shared.revision;
  /** Where the latest record ended. */
  private latestEnd = -1;

  constructor(
    private readonly scanning: Scanning,
    bytes: Uint8Array,
  ) {
    this.memory = memoryFor(bytes);
    this.length = bytes.length;
  }

  read(start: number, end: number): unknown {
    // Between two records, a program may declare a subclass that the scanner does not know.
    if (cursor.end >= 0 || this.revision !== shared.revision || !shared.compile) return FAIL;
    const { memory } = this;
    // The window may show the zero that stood after an earlier record.
    if (start <= this.latestEnd) memory.closeWindow();
    this.latestEnd = end;
    const following = memory.bytes[end] as number;
    memory.bytes[end] = 0;
    openPart(memory, start, end);
    const value = this.scanning.scanOpen();
    closePart();
    memory.bytes[end] = following;
    return value;
  }

  endOf(start: number): number {
    if (cursor.end >= 0) return -1;
    const { memory, length } = this;
    openPart(memory, start, length);
    try {
      const end = valueEnd(memory.bytes, memory.view, start, -1);
      return end < length ? end : -1;
    } catch {
      return -1;
    } finally {
      closePart();
    }
  }
}
