import type { Policy } from "../../runtime/core/policy.js";
import { NULL } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, isLeaf, partOf, partsOf, unreachable } from "../../runtime/model/kinds.js";
import { planOf } from "../../runtime/model/plan.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { stringType } from "../../runtime/types/strings/string.js";
import { ANYTHING, type ElementLayout, layoutsOf, openLayout, type ReadOrWrite } from "./layout.js";

/** What may stand in one place, through any unions and wrappers. XML itself does not say which of these it holds. */
export interface Expected {
  readonly scalars: readonly AnyCodec[];
  /** For each kind of list, the type of its item at an index. */
  readonly lists: readonly ((index: number) => AnyCodec)[];
  readonly layouts: readonly ElementLayout[];
  readonly takesNull: boolean;
}

const NOTHING: Expected = { scalars: [], lists: [], layouts: [], takesNull: false };

const ANY_LIST = (): AnyCodec => ANYTHING;

/** Whether a type names a list, rather than taking one as it would take any data. */
export function wantsList({ lists }: Expected): boolean {
  return lists.some((list) => list !== ANY_LIST);
}

function merged(all: readonly Expected[]): Expected {
  if (all.length === 1) return all[0] as Expected;
  return {
    scalars: [...new Set(all.flatMap(({ scalars }) => scalars))],
    lists: [...new Set(all.flatMap(({ lists }) => lists))],
    layouts: [...new Set(all.flatMap(({ layouts }) => layouts))],
    takesNull: all.some(({ takesNull }) => takesNull),
  };
}

function listOf(item: AnyCodec): Expected {
  return { ...NOTHING, lists: [() => item] };
}

/** Works out what each type expects, once in a call. */
export class Expectations {
  private readonly known = new Map<AnyCodec | ElementLayout, Expected>();

  constructor(
    private readonly policy: Policy,
    private readonly side: ReadOrWrite,
  ) {}

  /** What any of some types expects. */
  of(...types: readonly (AnyCodec | ElementLayout)[]): Expected {
    return merged(
      types.map((type) => {
        if (!this.known.has(type)) this.known.set(type, this.workOut(type));
        return this.known.get(type) as Expected;
      }),
    );
  }

  /** What the item at an index of a list expects. */
  ofItem({ lists }: Expected, index: number): Expected {
    return lists.length ? this.of(...lists.map((list) => list(index))) : this.of(ANYTHING);
  }

  private workOut(type: AnyCodec | ElementLayout): Expected {
    if (type.kind === "layout") return { ...NOTHING, layouts: [type] };
    if (isLeaf(type))
      return { ...NOTHING, scalars: type.forms === NULL ? [] : [type], takesNull: !!(type.forms & NULL) };
    switch (type.kind) {
      case "nullable":
      case "nullish":
        return { ...this.of(partOf(type)), takesNull: true };
      case "optional":
      case "custom":
      case "catch":
      case "union":
        return this.of(...partsOf(type));
      case "array":
      case "set":
        return listOf(partOf(type));
      case "tuple": {
        const members = partsOf(type);
        return { ...NOTHING, lists: [(index) => members[index] ?? ANYTHING] };
      }
      case "map":
        return type.inPairs() ? listOf(asAnyCodec(tupleOf(type.parts))) : this.of(openLayout(partOf(type, 1)));
      case "record":
        return this.of(openLayout(partOf(type)));
      case "model":
      case "object":
      case "partial":
        return this.of(...type.shapes().flatMap((shape) => layoutsOf(planOf(shape, this.policy), this.side)));
      case "json":
      case "separated":
      case "file":
        return this.of(asAnyCodec(stringType));
      case "hooked":
      case "unknown":
        return {
          scalars: [asAnyCodec(stringType)],
          lists: [ANY_LIST],
          layouts: [openLayout(ANYTHING)],
          takesNull: true,
        };
      default:
        return unreachable(type);
    }
  }
}
