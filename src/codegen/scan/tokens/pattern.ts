/** Some ASCII with no zero in it, in the form that is quickest to compare with a document. */
export class Pattern {
  /** Up to seven bytes are compared as two overlapping words. The mask is for fewer than four. */
  private readonly mask: number;
  private readonly head: number;
  private readonly tail: number;
  /** More are compared eight at a time, as doubles. Those of ASCII are never NaN or zero. */
  private readonly doubles: number[] = [];

  /** Takes a copy of the bytes at an offset. With a length of zero, it matches nothing. */
  constructor(
    view: DataView,
    at: number,
    readonly length: number,
  ) {
    this.mask = maskFor(length);
    this.head = length > 0 ? view.getInt32(at, true) & this.mask : -1;
    this.tail = length > 4 ? view.getInt32(at + length - 4, true) : 0;
    for (let offset = 0; length >= 8 && offset < length; offset += 8) {
      this.doubles.push(view.getFloat64(at + Math.min(offset, length - 8), true));
    }
  }

  standsAt(view: DataView, at: number): boolean {
    const { length } = this;
    if (length < 8) {
      if ((view.getInt32(at, true) & this.mask) !== this.head) return false;
      return length <= 4 || view.getInt32((at + length - 4) | 0, true) === this.tail;
    }
    const { doubles } = this;
    const last = (at + length - 8) | 0;
    let index = 0;
    for (let offset = at; offset < last; offset = (offset + 8) | 0) {
      if (view.getFloat64(offset, true) !== doubles[index++]) return false;
    }
    return view.getFloat64(last, true) === doubles[index];
  }
}

/** The bits of a little-endian word that this many bytes cover. */
export function maskFor(length: number): number {
  return length >= 4 ? -1 : (1 << (8 * length)) - 1;
}
