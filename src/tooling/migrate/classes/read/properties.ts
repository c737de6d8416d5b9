import type { Node } from "oxc-parser";
import type { Base, Mapped } from "./bases.js";
import type { Member, SourceClass } from "./classes.js";
import type { Applied } from "./decorators.js";
import { syntheticCondition, type Validator } from "./validators.js";

/** A property of one class, with the decorators that it inherits. */
export interface Property {
  readonly name: string;
  /** The nearest declaration. */
  readonly member: Member;
  /** The validators that run for this class. */
  readonly validators: readonly Validator[];
  /** The validators of this class and all of its ancestors. A subclass inherits even those that its parent replaced. */
  readonly inheritable: readonly Validator[];
  /** The decorators of class-transformer, those of the farthest ancestor first. */
  readonly shapers: readonly Applied[];
  readonly initializer: { readonly node: Node; readonly scope: Member["scope"] } | undefined;
}

export type Properties = ReadonlyMap<string, Property>;

function unique(validators: readonly Validator[]): Validator[] {
  return validators.filter(({ key }, index) => validators.findIndex((each) => each.key === key) === index);
}

function mappedProperties({ helper, sources, keys, acceptsNull }: Mapped): Properties {
  const found = new Map<string, Property>();
  for (const property of sources.flatMap((source) => [...propertiesOfBase(source).values()])) {
    if (helper === (keys.includes(property.name) ? "OmitType" : "PickType")) continue;
    const isLoosened = helper === "PartialType" && property.validators.length > 0;
    const added = isLoosened ? [syntheticCondition(acceptsNull ? "IsOptional" : "IsPresent")] : [];
    const validators = unique([...(found.get(property.name)?.validators ?? []), ...property.validators, ...added]);
    found.set(property.name, { ...property, validators, inheritable: validators });
  }
  return found;
}

export function propertiesOfBase(base: Base | undefined): Properties {
  if (base?.kind === "class") return propertiesOf(base.of);
  return base?.kind === "mapped" ? mappedProperties(base) : new Map();
}

const known = new WeakMap<SourceClass, Properties>();

/** Merges a class with its ancestors, by the rules of class-validator and class-transformer. */
export function propertiesOf(owner: SourceClass): Properties {
  const cached = known.get(owner);
  if (cached) return cached;
  const found = new Map<string, Property>();
  // Set first, so that a class which is mapped from itself ends the recursion.
  known.set(owner, found);
  for (const [name, inherited] of propertiesOfBase(owner.base))
    found.set(name, { ...inherited, validators: inherited.inheritable });
  for (const member of owner.members) {
    const { name, node, scope, validators: own } = member;
    const { inheritable = [], shapers = [], initializer } = found.get(name) ?? {};
    const kept = inheritable.filter(({ role }) => !own.some((each) => each.role === role));
    found.set(name, {
      name,
      member,
      validators: unique([...own, ...kept]),
      inheritable: unique([...own, ...inheritable]),
      shapers: [...shapers, ...member.shapers],
      initializer: node.type === "PropertyDefinition" && node.value ? { node: node.value, scope } : initializer,
    });
  }
  return found;
}

export function shapersNamed({ shapers }: Property, name: string): Applied[] {
  return shapers.filter((each) => each.name === name);
}

export const isNested = ({ validators }: Pick<Property, "validators">): boolean =>
  validators.some(({ role }) => role === "nested");
