import { Context } from "../core/context.js";
import { type Dictionary, setOwn } from "../core/objects.js";
import { type Codec, FAIL } from "../core/type.js";
import { type Content, contentOf, haveSameOutline } from "../model/content.js";
import type { ModelCodec } from "../model/model-type.js";
import type { Field } from "../model/shape/field.js";
import { duplicate } from "./duplicate.js";
import { isSame, PairMap } from "./pairs.js";

/** A part of the new value, and the same part of the old one. */
interface Part {
  readonly previous: unknown;
  readonly next: unknown;
  readonly type: Codec | undefined;
  /** The parts that hold this one. A difference here makes them differ too. */
  readonly holders: Part[];
  /** The parts inside it that are not already one object, by their index in `content`. */
  readonly inner: Map<number, Part>;
  /** The content of `next`, set once the part has been opened. */
  content?: Content | undefined;
  isOpened?: true;
  isDone?: true;
  differs?: true;
  result: unknown;
}

/** For each value of the new content, its index in the old one. Keys are matched by name, and anything else by position. */
function indexFinder(previous: Content, next: Content): (index: number) => number {
  const namesOf = ({ kind, keys, values }: Content): readonly unknown[] | undefined =>
    kind === "Map" ? (values as unknown[][]).map(([key]) => key) : keys;
  const names = namesOf(next);
  if (!names) return (index) => index;
  const indices = new Map(namesOf(previous)?.map((name, index) => [name, index]));
  return (index) => indices.get(names[index]) ?? (next.keys ? -1 : index);
}

/** Compares the top level of a part, and finds the parts inside it. */
function open(part: Part, parts: PairMap<Part>): void {
  const [before, after] = [contentOf(part.previous, part.type), contentOf(part.next, part.type)];
  if (!before || !after || !haveSameOutline(before, after)) part.differs = true;
  if (!before || !after || before.kind !== after.kind) return;
  part.content = after;
  const indexBefore = indexFinder(before, after);
  for (let index = 0; index < after.values.length; index++) {
    const [previous, next] = [before.values[indexBefore(index)], after.values[index]];
    if (indexBefore(index) !== index) part.differs = true;
    if (isSame(previous, next)) continue;
    const type = after.typeAt?.(index);
    const inner = (typeof next === "object" && parts.get(previous, next)) || newPart(previous, next, type);
    if (typeof next === "object") parts.set(previous, next, inner);
    inner.holders.push(part);
    part.inner.set(index, inner);
  }
}

function newPart(previous: unknown, next: unknown, type: Codec | undefined): Part {
  return { previous, next, type, holders: [], inner: new Map(), result: next };
}

/** Every part that `root` leads to, each after those inside it. It uses no recursion, since data may be a long chain. */
function partsBelow(root: Part): Part[] {
  const parts = new PairMap<Part>();
  parts.set(root.previous, root.next, root);
  const [stack, ordered] = [[root], [] as Part[]];
  for (let part = stack.at(-1); part; part = stack.at(-1)) {
    if (part.isOpened) {
      if (!part.isDone) ordered.push(part);
      part.isDone = true;
      stack.pop();
      continue;
    }
    part.isOpened = true;
    open(part, parts);
    for (const inner of part.inner.values()) if (!inner.isOpened) stack.push(inner);
  }
  return ordered;
}

function rebuildModel(model: ModelCodec, next: object, fields: readonly Field[], reused: [number, unknown][]): unknown {
  const changed = new Map(reused.map(([index, value]) => [fields[index] as Field, value]));
  for (const field of changed.keys()) if (!field.set) changed.delete(field);
  const at = new Context({});
  const copy = changed.size ? at.run(() => duplicate(model, next, changed, at)) : FAIL;
  if (copy === FAIL) return next;
  return Object.isFrozen(next) ? Object.freeze(copy) : copy;
}

/** A part that differs, with the old objects in place of those inside it that do not. */
function rebuild({ next, content, inner }: Part): unknown {
  const reused = [...inner].flatMap(([index, part]): [number, unknown][] =>
    isSame(part.result, part.next) ? [] : [[index, part.result]],
  );
  if (!content || !reused.length) return next;
  const { kind, keys, fields } = content;
  if (fields) return rebuildModel(kind as ModelCodec, next as object, fields, reused);
  if (keys) {
    const object: Dictionary = Object.setPrototypeOf({ ...(next as object) }, Object.getPrototypeOf(next));
    for (const [index, value] of reused) setOwn(object, keys[index] as string, value);
    return object;
  }
  const values = Array.from(content.values);
  for (const [index, value] of reused) values[index] = value;
  if (kind === "Array") return values;
  const rebuilt = kind === "Set" ? new Set(values) : kind === "Map" && new Map(values as [unknown, unknown][]);
  // The content of a custom type is its JSON form, from which it is not rebuilt. Two members must not become one.
  return rebuilt && rebuilt.size === values.length ? rebuilt : next;
}

/**
 * Returns a value equal to `next` that reuses every unchanged part of `previous`. This is called structural sharing. If
 * everything is equal, it returns `previous`. Memoized components then skip the rows that did not change.
 *
 * Pass it to TanStack Query as `structuralSharing: reuse`. A Set or Map is kept only if its order is the same too.
 */
export function reuse<T>(previous: unknown, next: T): T {
  if (isSame(previous, next)) return next;
  const root = newPart(previous, next, undefined);
  const parts = partsBelow(root);
  // Only now is it known what differs: on a cycle, a part also depends on those around it.
  const differing = new Set(parts.filter(({ differs }) => differs));
  for (const { holders } of differing) for (const holder of holders) differing.add(holder);
  for (const part of parts) part.result = differing.has(part) ? rebuild(part) : part.previous;
  return root.result as T;
}
