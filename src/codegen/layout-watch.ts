// Chooses between the two ways to handle an object type that has optional fields, by looking at the data.
//
// The dense way accesses every field by name, and is by far the quicker while objects come in a few layouts. But the
// engine caches each pair of a layout and a name, and once that cache overflows, an access takes hundreds of
// nanoseconds. The sparse way goes by the keys that an object has, and costs the same for any number of layouts.
import { isObject } from "../runtime/core/objects.js";
import type { Shape } from "../runtime/model/shape/shape.js";
import type { FunctionSource } from "./source.js";
import { tuning } from "./tuning.js";

/** How many objects in a row are looked at, and how many then pass before the next look. */
const SAMPLES = 64;
const INTERVAL = 16_384;

/** With more fields than this, the dense way to read is a function too large for the engine to optimise. */
const MAX_DENSE_FIELDS = 256;

/** Whether the sparse way can serve a type, and may be needed. */
export function mayBeSparse({ fields, options }: Shape): boolean {
  const hasOwnKeys = fields.every(({ placement }) => placement === "key");
  return hasOwnKeys && !options.rules && fields.filter(({ required }) => !required).length > tuning.manyOptional;
}

/** Whether a type is read in the sparse way whatever the data is. */
export function isAlwaysSparse(shape: Shape): boolean {
  return shape.fields.length > MAX_DENSE_FIELDS && mayBeSparse(shape);
}

/** A hash of an object's keys. It stands for the layout, and keeps nothing of the input alive. */
function layoutOf(object: unknown): number {
  let hash = 0;
  for (const key of isObject(object) ? Object.keys(object) : []) {
    for (let index = 0; index < key.length; index++) hash = (Math.imul(hash, 31) + key.charCodeAt(index)) | 0;
  }
  return hash;
}

/** Samples the objects that pass through one generated function. */
export class LayoutWatch {
  /** How many more objects go the dense way without a look. Generated code counts it down. */
  dense = 0;
  /** The same for the sparse way. */
  private sparse = 0;
  private wasSparse = false;
  private samples = 0;
  private values = 0;
  private readonly layouts = new Set<number>();

  constructor(private readonly fields: number) {}

  /** The test, in generated code, that an object must be passed to `isSparse`. */
  isDue(source: FunctionSource): string {
    return `--${source.constant(this, "watch")}.dense < 0`;
  }

  /** The test, in generated code, that the object in `value` takes the sparse way. */
  choosesSparse(source: FunctionSource): string {
    return `${this.isDue(source)} && ${source.constant(this, "watch")}.isSparse(value)`;
  }

  /**
   * Says whether to take the sparse way. `values` is how many fields have a value: pass it where that way is also the
   * quicker for objects that are nearly empty.
   */
  isSparse(object: unknown, values: number = this.fields): boolean {
    this.dense = 0;
    if (this.sparse > 0) {
      this.sparse--;
      return true;
    }
    this.layouts.add(layoutOf(object));
    this.values += values;
    const isIrregular = (this.layouts.size - 1) * this.fields > tuning.maxLayoutsTimesFields;
    if (isIrregular || ++this.samples === SAMPLES) {
      this.wasSparse = isIrregular || this.values * 16 < this.fields * SAMPLES;
      this[this.wasSparse ? "sparse" : "dense"] = INTERVAL;
      this.samples = this.values = 0;
      this.layouts.clear();
    }
    return this.wasSparse;
  }
}
