import { singular } from "../naming/singular.js";
import { classesAt, type Objects, type Place } from "./evidence.js";
import { mergeObjects } from "./merge.js";
import { commonStringForm } from "./scalars.js";

/** Whether the keys of two sets of objects are close enough for one class. */
type KeyTest = (a: Objects, b: Objects) => boolean;

/** Keys that usually lead to more of the same. */
const LINK =
  /^(?:child(?:ren|_?nodes)?|kids|parent|replies|next|prev(?:ious)?|left|right|manager|reports|sub_?[a-z]+s)$/i;

/** The share of all their keys that both have. */
function overlap(a: Objects, b: Objects, ignored: (key: string) => boolean = () => false): number {
  const counted = ({ members }: Objects): string[] => [...members.keys()].filter((key) => !ignored(key));
  const [ofA, ofB] = [counted(a), counted(b)];
  const shared = ofA.filter((key) => b.members.has(key)).length;
  return shared / (ofA.length + ofB.length - shared);
}

function lacksOnlyOptional(a: Objects, b: Objects): boolean {
  for (const key of b.members.keys()) if (!a.members.has(key) && !b.isOptional(key)) return false;
  return true;
}

/** The same keys, but for a few that are optional anyway. */
const sameKeys: KeyTest = (a, b) => lacksOnlyOptional(a, b) && lacksOnlyOptional(b, a) && overlap(a, b) >= 0.75;

/** Enough for objects that also go by the same name. */
const closeKeys: KeyTest = (a, b) => sameKeys(a, b) || overlap(a, b) >= 0.8;

/** Enough for the levels of a tree, whose leaves lack the links. */
const relatedKeys: KeyTest = (a, b) => overlap(a, b) >= 0.5 || overlap(a, b, (key) => LINK.test(key)) >= 0.5;

/** Whether two types could be one, with no field left of mixed kinds that was not so before. */
function agree(first: Objects, second: Objects, innerKeys: KeyTest): boolean {
  const compared = new Map<Objects, Set<Objects>>();

  function places(a: Place | undefined, b: Place | undefined): boolean {
    if (!a?.kinds || !b?.kinds) return true;
    if (a.kinds !== b.kinds || commonStringForm(a.strings) !== commonStringForm(b.strings)) return false;
    return places(a.items, b.items) && (!a.objects || !b.objects || objects(a.objects, b.objects, innerKeys));
  }

  function objects(a: Objects, b: Objects, keys: KeyTest): boolean {
    if (a === b || compared.get(a)?.has(b)) return true;
    compared.set(a, (compared.get(a) ?? new Set<Objects>()).add(b));
    if (!a.members.size || !b.members.size) return a.members.size === b.members.size && places(a.values, b.values);
    return keys(a, b) && [...a.members].every(([key, { place }]) => places(place, b.members.get(key)?.place));
  }

  return objects(first, second, () => true);
}

/** Whether the objects under a key are more of their parent: the branches of a tree, or the rest of a chain. */
function recurs(parent: Objects, key: string, child: Objects): boolean {
  const [grandchild] = classesAt(child.members.get(key)?.place);
  if (grandchild && overlap(parent, child) === 1 && overlap(child, grandchild) === 1) return true;
  // A product and its category may both have an id and a name. It takes more than that.
  const isAlike = LINK.test(key)
    ? overlap(parent, child, (each) => LINK.test(each)) >= 0.6 || overlap(parent, child) >= 0.6
    : (child.members.has(key) && overlap(parent, child) >= 0.6) ||
      (child.members.size >= 8 && overlap(parent, child) >= 0.8);
  return isAlike && agree(parent, child, relatedKeys);
}

/** Every class below the root, outermost first, with the names that it goes by. */
function namedClasses(root: Place): Map<Objects, Set<string>> {
  const found = new Map(classesAt(root).map((objects) => [objects, new Set<string>()]));
  for (const parent of found.keys()) {
    for (const [key, { place }] of parent.members) {
      for (const child of classesAt(place))
        found.set(child, (found.get(child) ?? new Set<string>()).add(singular(key)));
    }
  }
  return found;
}

function foldRecursion(root: Place): void {
  for (const parent of namedClasses(root).keys()) {
    for (const [key, { place }] of parent.members) {
      for (const child of classesAt(place)) {
        if (!parent.mergedInto && !child.mergedInto && child !== parent && recurs(parent, key, child))
          mergeObjects(parent, child);
      }
    }
  }
}

/** One round of merging. It says whether anything changed, since a merged class may match one that neither part did. */
function mergeTwins(root: Place): boolean {
  const classes = namedClasses(root);
  const byKey = new Map<string, Objects[]>();
  let changed = false;
  for (const [objects, names] of classes) {
    if (objects.mergedInto) continue;
    const keys = [...objects.members.keys()];
    // A twin has at least three quarters of these keys, and so one of any larger part than a quarter.
    const rarest = keys.map((key) => byKey.get(key) ?? []).sort((a, b) => a.length - b.length);
    const twin = [...new Set(rarest.slice(0, Math.floor(keys.length / 4) + 1).flat())].find((other) => {
      if (other.mergedInto) return false;
      const sharesName = [...names].some((name) => classes.get(other)?.has(name));
      return (sharesName ? closeKeys : sameKeys)(other, objects) && agree(other, objects, closeKeys);
    });
    if (twin) {
      mergeObjects(twin, objects);
      changed = true;
    } else for (const key of keys) byKey.get(key)?.push(objects) ?? byKey.set(key, [objects]);
  }
  return changed;
}

/** Leaves one set of objects for each shape, wherever it is in the samples. */
export function unifyShapes(root: Place): void {
  foldRecursion(root);
  while (mergeTwins(root));
}
