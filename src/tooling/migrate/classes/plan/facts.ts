import { BuildError } from "../../../annotations/build-error.js";
import type { NameScope } from "../../../annotations/source/scope.js";
import { type NewNames, namesOf } from "../../edit/new-names.js";
import { flagsOf } from "../../project/compiler-flags.js";
import type { Difference } from "../../report/differences.js";
import { differs, type Note } from "../../report/report.js";
import { type Annotation, annotationOf } from "../read/annotation.js";
import type { ClassIndex, Member, SourceClass } from "../read/classes.js";
import type { Applied } from "../read/decorators.js";
import { type Target, targetOf } from "../read/nesting.js";
import { type Property, propertiesOf, shapersNamed } from "../read/properties.js";
import { rejectsNil, syntheticCondition, type Validator } from "../read/validators.js";
import type { Reader } from "../usage/reader.js";
import { isDecisive, preferring, type Reading, type Readings } from "./readings.js";
import { applying, exposureOf, isCopied } from "./visibility.js";

/** What is known about a group, before any field is planned. */
export interface GroupContext {
  readonly group: readonly SourceClass[];
  readonly classes: ClassIndex;
  readonly readings: Readings;
  readonly constructed: ReadonlySet<SourceClass>;
  /** The classes that class-transformer writes, as far as the source shows. */
  readonly output: ReadonlySet<SourceClass>;
  /** The classes that a mapped type copies from. */
  readonly mappedSources: ReadonlySet<SourceClass>;
  /** The names that are given to `PickType` or `OmitType`, which may reject a name that is not a field. */
  readonly listed: ReadonlySet<string>;
  readonly notes: Note[];
}

/** The validators that a reader runs, by its groups. */
export function activeIn(
  validators: readonly Validator[],
  { groups, always, strictGroups, skipsMissing }: Reader,
): Validator[] {
  const active = validators.filter((each) => {
    if (each.always ?? (always && !each.groups.length)) return true;
    return groups.length ? each.groups.some((name) => groups.includes(name)) : !(strictGroups && each.groups.length);
  });
  const isSkipped =
    skipsMissing && active.length > 0 && !active.some(({ role, name }) => role === "defined" || name === "IsOptional");
  return isSkipped ? [...active, syntheticCondition("IsOptional")] : active;
}

export const keyOf = (validators: readonly Validator[]): string =>
  validators
    .map(({ key }) => key)
    .sort()
    .join();

/**
 * What the old code did with one declared property. One `@field` serves every class that inherits the property and
 * every pipe or call that reads those classes, so they must all agree. The constructor throws a `BuildError` if not.
 */
export class Facts {
  readonly property: Property;
  readonly scope: NameScope;
  readonly names: NewNames;
  readonly annotation: Annotation;
  readonly readings: readonly Reading[];
  readonly validators: readonly Validator[];
  readonly target: Target;
  readonly key: string | undefined;
  /** The field's `groups`, from `@Expose` or from its validators. */
  readonly groups: readonly string[];
  readonly hasValidationGroups: boolean;
  readonly isRead: boolean;
  /** Whether `whitelist` removed it after class-transformer had copied it. */
  readonly isStripped: boolean;
  /** Whether `PartialType` copies it. */
  readonly isLoosened: boolean;
  readonly isWritten: boolean;
  readonly isOutput: boolean;
  /** Whether it must be a field even if it is never read. */
  readonly isNeeded: boolean;
  /** Whether its values are always JSON data. Otherwise they may be Dates or instances, which `t.unknown()` rejects. */
  readonly isJson: boolean;

  constructor(
    readonly member: Member,
    readonly context: GroupContext,
  ) {
    const { owner, name } = member;
    const property = propertiesOf(owner).get(name) as Property;
    const users = context.group.filter((each) => propertiesOf(each).get(name)?.member === member);
    const all = users.flatMap((user) => context.readings.of(user).map((reading) => ({ user, ...reading })));
    const found = preferring(all, ({ isAssumed }) => !isAssumed);
    const decisive = preferring(found, isDecisive);
    const checked = found.filter(({ isChecked }) => isChecked);
    [this.property, this.scope, this.names] = [property, member.scope, namesOf(member.scope.file)];
    [this.annotation, this.readings] = [annotationOf(member), found];

    const sets = checked.map((reading) => ({ ...reading, active: activeIn(property.validators, reading.reader) }));
    const running = sets.filter(({ active }) => active.length);
    this.#agree(running, ({ active }) => keyOf(active), "validation groups or skipMissingProperties");
    this.validators = running[0]?.active ?? (sets.length ? [] : property.validators);
    this.hasValidationGroups = running.length > 0 && running.length < sets.length;
    const exposure = exposureOf(property);
    this.key = exposure.name;
    this.groups = this.hasValidationGroups ? this.#validationGroups(sets) : exposure.groups;

    const isKept = ({ user, reader, isChecked, whitelist }: (typeof all)[number]): boolean =>
      isCopied(property, user, "read", reader.exposedOnly) && !(isChecked && whitelist && !this.validators.length);
    this.isRead =
      this.#agree(decisive, isKept, "whitelist or excludeExtraneousValues") ?? isCopied(property, owner, "read", false);
    this.isStripped =
      !this.isRead && decisive.some(({ user, reader }) => isCopied(property, user, "read", reader.exposedOnly));
    this.isLoosened = users.some((user) =>
      propertiesOf(user)
        .get(name)
        ?.validators.some(({ applied }) => !applied),
    );
    this.isWritten = !!this.#agree(
      users,
      (user) => isCopied(property, user, "write", false),
      "@Exclude() on the class",
    );
    const targets = preferring(decisive, ({ isChecked }) => isChecked).map((each) => ({
      ...each,
      target: targetOf(property, each.reader.isImplicit, context.classes),
    }));
    this.#agree(targets, ({ target }) => target.primitive ?? target.held?.of, "enableImplicitConversion");
    this.target = targets[0]?.target ?? targetOf(property, false, context.classes);

    this.isOutput = users.some((user) => context.output.has(user));
    const isConstructed = users.some((user) => context.constructed.has(user));
    const exists = !!property.initializer || flagsOf(owner.file).definesFields || context.listed.has(name);
    this.isNeeded = this.isOutput || isConstructed || (exists && users.some((user) => context.mappedSources.has(user)));
    this.isJson = !this.isOutput && !isConstructed && found.every(({ input }) => input === "body" || input === "query");
    this.#checkExpressible(exposure.groups);
  }

  get transforms(): Applied[] {
    return this.isRead ? applying(this.property, "Transform", "read") : [];
  }

  has(name: string): boolean {
    return this.validators.some((each) => each.name === name);
  }

  note(difference: Difference): void {
    const { owner, name, node } = this.member;
    this.context.notes.push(differs(this.scope.place(node.key), `${owner.name}.${name}`, difference));
  }

  reject(reason: string): never {
    return this.scope.reject(this.member.node.key, `${this.member.name} ${reason}`);
  }

  /** The one answer that all items give. */
  #agree<T extends object, Answer>(
    items: readonly T[],
    answer: (item: T) => Answer,
    setting: string,
  ): Answer | undefined {
    const answers = items.map(answer);
    const other = items.find((_, index) => answers[index] !== answers[0]);
    if (!other) return answers[0];
    const place = "reader" in other ? (other.reader as Reader).place : undefined;
    throw new BuildError(
      `${this.member.name} is handled in two ways that differ in ${setting}`,
      place ?? this.scope.place(this.member.node),
    );
  }

  /** The groups of a property whose validators all run for some readers, and not at all for the others. */
  #validationGroups(sets: readonly (Reading & { active: readonly Validator[] })[]): string[] {
    const groups = [...new Set(this.validators.flatMap((each) => each.groups))];
    const selects = ({ reader }: Reading): boolean =>
      reader.groups.length ? reader.groups.some((name) => groups.includes(name)) : !reader.strictGroups;
    if (!groups.length || sets.some((set) => selects(set) !== set.active.length > 0))
      this.reject("is validated by some callers and not by others, and has no group of its own");
    return groups;
  }

  #checkExpressible(exposeGroups: readonly string[]): void {
    const { property, validators } = this;
    const isRequired = validators.some(rejectsNil) && !validators.some(({ role }) => role === "condition");
    const isCustom = this.has("custom") || this.has("ValidateIf");
    if ((isRequired || isCustom) && (exposeGroups.length || !this.isRead) && !property.initializer)
      this.reject("is required, and is also excluded from some input");
    const converts =
      shapersNamed(property, "Transform").length || this.target.primitive || this.key || exposeGroups.length;
    if (
      this.readings.some(({ reader }) => reader.does === "instance") &&
      validators.length &&
      (converts || !this.isRead)
    ) {
      this.reject("is converted in reading, and validate() also checks existing instances");
    }
    if (this.annotation.kind === "collection" && validators.some(({ each, role }) => each || role === "nested"))
      this.reject("is a Set or a Map whose items are validated; use t.set or t.map");
  }
}
