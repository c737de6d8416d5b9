import type { Dictionary } from "../../runtime/core/objects.js";
import type { Policy } from "../../runtime/core/policy.js";
import { partOf } from "../../runtime/model/kinds.js";
import { type Input, type Plan, planOf, routeOf } from "../../runtime/model/plan.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import type { Shape } from "../../runtime/model/shape/shape.js";
import { literalKeysOf } from "../../runtime/model/union/discriminant.js";
import { ANYWHERE, type FormPlace, joined, placeOf, placeUnderKey } from "./place.js";

/** A field that takes a key, with the flattened fields that lead to it. For a key in `rest`, it is that field. */
export interface Owner {
  readonly input: Input;
  readonly through: readonly Input[];
}

/** What one key of an object leads to. */
export interface KeyTarget {
  readonly place: FormPlace;
  /** How the key matched a field's, be that field read or skipped. Absent for a record's key and an unknown one. */
  readonly match: "exact" | "folded" | undefined;
  readonly owners: readonly Owner[];
}

/** Gives the value that came for a literal field, by its wire key or its property. */
type Literals = (key: string, property: string | undefined) => unknown;

/** Whether the tags and literals in the input allow a shape. */
function isAllowed(shape: Shape, given: Literals): boolean {
  return literalKeysOf(shape).every(({ key, property, values }) => {
    const value = given(key, property);
    if (values.includes(value as string)) return true;
    if (value === undefined || value === "") {
      return !shape.fields.some(({ name, isTag, required }) => name === key && isTag && required);
    }
    if (typeof value === "object") return true;
    return values.some((literal) => String(literal).toLowerCase() === String(value).toLowerCase());
  });
}

/** The shapes that the input leaves possible; all of them if it leaves none. */
function possibleShapes(shapes: readonly Shape[], given: Literals): readonly Shape[] {
  if (shapes.length < 2) return shapes;
  const fitting = shapes.filter((shape) => isAllowed(shape, given));
  const isClaimed = fitting.some(({ options }) => options.tagValue !== undefined && !options.fallback);
  return fitting.length ? fitting.filter(({ options }) => !(isClaimed && options.fallback)) : shapes;
}

/** The keys of one object in a form, by the plans of all the types that it may be read as. */
export class Keys {
  readonly #plans = new Map<FormPlace, readonly Plan[]>();

  constructor(
    readonly place: FormPlace,
    readonly policy: Policy,
    private readonly literals: Literals = () => undefined,
  ) {}

  /** The plans by which the object, or a model that is flattened into it, may be read. */
  plansOf(place: FormPlace): readonly Plan[] {
    let plans = this.#plans.get(place);
    if (!plans) {
      const all = place.objects.flatMap((taker) => ("shapes" in taker ? taker.shapes() : []));
      plans = possibleShapes(all, this.literals).map((shape) => planOf(shape, this.policy));
      this.#plans.set(place, plans);
    }
    return plans;
  }

  /** What a key leads to. Given the keys that are `present`, an inexact one gives way to its field's exact one. */
  member(key: string, present?: Dictionary): KeyTarget {
    const places: FormPlace[] = [];
    const owners: Owner[] = [];
    let match: KeyTarget["match"];
    const search = (place: FormPlace, through: readonly Input[]): void => {
      if (place.isOpen) places.push(ANYWHERE);
      for (const taker of place.objects) {
        if (taker.kind === "record" || taker.kind === "map") places.push(placeOf(partOf(taker, -1)));
        else if (taker.kind === "passage" && taker.key === key) {
          places.push(taker.place);
          match = "exact";
        }
      }
      for (const plan of this.plansOf(place)) {
        const route = routeOf(plan, key, present);
        if (plan.keys.has(key)) match = "exact";
        else if (plan.lenientKeys && plan.folded.get(foldKey(key))) match ??= "folded";
        if (typeof route === "string") continue;
        if (route.field.spread) {
          if (!route.inner.length) owners.push({ input: route, through });
          search(placeOf(route.field.type), [...through, route]);
          continue;
        }
        // Several paths may start with one key.
        for (const input of route.field.options.path ? plan.read.filter(({ names }) => names[0] === key) : [route]) {
          places.push(placeUnderKey(input.field));
          owners.push({ input, through });
        }
      }
    };
    search(this.place, []);
    return { place: joined(places), match, owners };
  }
}
