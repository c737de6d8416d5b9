import { isReserved } from "../naming/globals.js";
import { capitalised, isSafeName, keyWords, numbered } from "../naming/identifiers.js";
import { memberWords } from "../naming/singular.js";
import { classesAt, type Objects, type Place } from "./evidence.js";

/** One place where a class is used. */
interface Use {
  readonly parent: Objects;
  readonly words: readonly string[];
}

/** Names that say nothing without their parent's. */
const VAGUE =
  /^(?:Data|Item|Value|Entry|Result|Info|Details?|Meta|Metadata|Attributes|Properties|Options|Config|Edge|From|To|Base|Head)$/;

/** What a user is to some other thing. */
const ROLE = /^(?:Sender|Recipient|Owner|Creator|Author|Assignee|Actor|Member|Reviewer|Sponsor|\w+edBy)$/;

/** The words that end every one of the names: a billing address and a shipping address are addresses. */
function sharedEnding(names: readonly (readonly string[])[]): readonly string[] {
  const [first = []] = names;
  const differs = (_: string, index: number): boolean =>
    names.some((words) => words.at(index - first.length) !== first[index]);
  return first.slice(first.map(differs).lastIndexOf(true) + 1);
}

/** What the keys that hold a class say it is. `ofParent` is what its parent would call one of its members, if anything. */
function bestName(uses: readonly Use[], ofParent: string | undefined): string {
  const ending = capitalised(sharedEnding(uses.map(({ words }) => words)));
  // A preposition, as in created_by and updated_by, is no name for a thing.
  if (!/^(?:By|At|To|Of|\d*)$/.test(ending)) return ending;
  const votes = new Map<string, number>();
  for (const name of uses.map(({ words }) => capitalised(words))) votes.set(name, (votes.get(name) ?? 0) + 1);
  if (votes.has("User") || [...votes.keys()].filter((name) => ROLE.test(name)).length > 1) return "User";
  if (ofParent && uses.every(({ parent }) => parent === uses[0]?.parent)) return ofParent;
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] || "Item";
}

/** The singular of a class name; `undefined` where it is not a plural. */
export function singularName(name: string): string | undefined {
  const one = capitalised(memberWords(keyWords(name)));
  return one.toLowerCase() !== name.toLowerCase() && /(?:s|People|Children|List)$/.test(name) ? one : undefined;
}

/** Names every class that the root leads to. `given` holds those that have a name already, and `taken` other exports. */
export function nameClasses(
  root: Place,
  given: ReadonlyMap<Objects, string>,
  taken: readonly string[],
): Map<Objects, string> {
  const uses = new Map<Objects, Use[]>([...given.keys(), ...classesAt(root)].map((objects) => [objects, []]));
  for (const parent of uses.keys()) {
    for (const [key, { place }] of parent.members) {
      for (const child of classesAt(place)) {
        const words = child === place.objects ? keyWords(key) : memberWords(keyWords(key));
        if (!uses.has(child)) uses.set(child, []);
        if (child !== parent) uses.get(child)?.push({ parent, words });
      }
    }
  }

  const names = new Map(given);
  const used = new Set([...taken, ...given.values()]);
  const isFree = (name: string): boolean => isSafeName(name) && !used.has(name) && !isReserved(name);
  const stems = new Map(given);
  for (const [objects, ownUses] of uses) {
    if (names.has(objects)) continue;
    const parent = ownUses[0]?.parent ?? ([...given.keys()][0] as Objects);
    const [parentName = "", parentStem = ""] = [names.get(parent), stems.get(parent)];
    const own = bestName(ownUses, singularName(parentStem));
    // The parent's whole name would grow with every level.
    const prefix = parentName.length > 30 ? parentStem : parentName;
    const qualified = own.startsWith(prefix) ? `${own}Details` : prefix + own;
    const name =
      !VAGUE.test(own) && isFree(own) ? own : numbered(isSafeName(qualified) ? qualified : `Item${own}`, isFree);
    used.add(name);
    names.set(objects, name);
    stems.set(objects, own);
  }
  return names;
}
