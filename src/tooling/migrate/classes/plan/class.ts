import { type Code, list } from "../../edit/code.js";
import { namesOf } from "../../edit/new-names.js";
import type { Difference } from "../../report/differences.js";
import { differs } from "../../report/report.js";
import { type Base, lineageOf, type Mapped, partsOf } from "../read/bases.js";
import type { Member, SourceClass } from "../read/classes.js";
import { type Property, propertiesOf, propertiesOfBase } from "../read/properties.js";
import { isTest, type Validator } from "../read/validators.js";
import { Facts, type GroupContext, keyOf } from "./facts.js";
import { type FieldPlan, planField } from "./field.js";
import { dependenciesOf, type Hoisted, ruleSource } from "./rules.js";
import { excludesAll } from "./visibility.js";

/** A class rule, as far as a subclass or a mapped type needs to know it. */
interface Rule {
  readonly key: string;
  readonly fields: readonly string[];
}

export interface ClassPlan {
  readonly owner: SourceClass;
  readonly options: Map<string, Code | undefined>;
  /** The fields of its own members. A member that is not a field has none. */
  readonly fields: Map<Member, FieldPlan | undefined>;
  readonly hoisted: Hoisted;
  /** Every rule that it has, with the inherited ones, by the property that the rule validates. */
  readonly rules: ReadonlyMap<string, Rule>;
  readonly unknownKeys: "reject" | "ignore";
  readonly keepsNulls: boolean;
}

const stated = (validators: readonly Validator[]): Validator[] => validators.filter(({ applied }) => applied);

/** Plans the classes of one group, parents first. Its methods throw a `BuildError` for what cannot be converted. */
export class ClassPlanner {
  readonly plans = new Map<SourceClass, ClassPlan>();

  constructor(private readonly context: GroupContext) {}

  plan(owner: SourceClass): ClassPlan {
    const { readings } = this.context;
    const { quote } = namesOf(owner.file).layout;
    const hoisted: Hoisted = new Map();
    const fields = new Map(
      owner.members.map((member) => [member, planField(new Facts(member, this.context), hoisted)]),
    );
    const parent = owner.base?.kind === "class" ? this.plans.get(owner.base.of) : undefined;
    const rules = this.#rulesOf(owner.base);
    const isRejecting = readings.of(owner).some(({ reader, isChecked }) => reader.forbids && isChecked);
    const unknownKeys = isRejecting ? "reject" : readings.of(owner).length || !parent ? "ignore" : parent.unknownKeys;
    const hasOptional = [...fields.values()].some((field) => field?.isOptional);
    const options = new Map<string, Code | undefined>([
      ["unknownKeys", unknownKeys === parent?.unknownKeys ? undefined : quote(unknownKeys)],
      ["nulls", hasOptional && !parent?.keepsNulls ? quote("keep") : undefined],
      ["construct", this.#skipsConstructor(owner) ? "false" : undefined],
    ]);
    const plan: ClassPlan = {
      owner,
      options,
      fields,
      hoisted,
      rules,
      unknownKeys,
      keepsNulls: hasOptional || !!parent?.keepsNulls,
    };
    this.plans.set(owner, plan);
    for (const base of partsOf(owner.base)) if (base.kind === "mapped") this.#checkMapped(base, owner);
    const sources = [...propertiesOf(owner).values()].flatMap((property) => this.#inherit(property, plan, rules) ?? []);
    options.set("rules", sources.length ? list(sources) : undefined);
    this.#noteDifferences(plan);
    return plan;
  }

  #fieldOf(property: Property | undefined): FieldPlan | undefined {
    return property && this.plans.get(property.member.owner)?.fields.get(property.member);
  }

  #note(owner: SourceClass, difference: Difference): void {
    this.context.notes.push(differs(owner.scope.place(owner.node.id ?? owner.node), owner.name, difference));
  }

  /** wireclass calls a constructor with no arguments to find the defaults. Nothing did so for a class that is never read. */
  #skipsConstructor(owner: SourceClass): boolean {
    const method = owner.node.body.body.find((each) => each.type === "MethodDefinition" && each.kind === "constructor");
    if (method?.type !== "MethodDefinition") return false;
    const isRead = owner
      .family()
      .some((each) =>
        this.context.readings.of(each).some(({ isAssumed, reader }) => !isAssumed && reader.does !== "instance"),
      );
    const usesArgument = method.value.params.some(
      (each) =>
        each.type === "ObjectPattern" ||
        (each.type === "Identifier" && new RegExp(`\\b${each.name}[.[]`).test(owner.file.textOf(method))),
    );
    if (/this\.\w+ *=/.test(owner.file.textOf(method)) && (isRead || !usesArgument))
      this.#note(owner, "defaultUnchecked");
    return usesArgument && !isRead;
  }

  /** The rules that wireclass passes on from a parent or through a mapped type. */
  #rulesOf(base: Base | undefined): Map<string, Rule> {
    if (base?.kind === "class") return new Map(this.plans.get(base.of)?.rules);
    if (base?.kind !== "mapped" || base.helper === "PartialType") return new Map();
    const remaining = propertiesOfBase(base);
    const all = base.sources.flatMap((source) => [...this.#rulesOf(source)]);
    return new Map(all.filter(([, { fields }]) => fields.every((name) => remaining.has(name))));
  }

  #checkMapped({ helper, sources, call, package: from, acceptsNull }: Mapped, owner: SourceClass): void {
    const reject = (reason: string): never => call.scope.reject(call.node, reason);
    const properties = sources.flatMap((source) => [...propertiesOfBase(source).values()]);
    const lineage = partsOf(owner.base).flatMap((base) => (base.kind === "class" ? lineageOf(base.of) : []));
    const hasAccessor = lineage.some(({ node }) =>
      node.body.body.some((each) => each.type === "MethodDefinition" && /^[gs]et$/.test(each.kind)),
    );
    if (hasAccessor || sources.some(({ kind }) => kind === "foreign"))
      reject(`${helper} copies a class that has a getter, or that is not in this project`);
    if (lineage.some((each) => excludesAll(each) || this.plans.get(each)?.options.get("construct")))
      reject(`${helper} copies a class that has @Exclude() or a constructor with arguments`);
    const twice = properties.find(({ name, member }) =>
      properties.some((other) => other.name === name && other.member !== member),
    );
    if (twice) reject(`both classes of IntersectionType declare ${twice.name}`);
    if (!acceptsNull && owner.family().some(({ members }) => members.length))
      reject("a class with skipNullProperties: false adds properties");
    const hasDecoder = (property: Property): boolean =>
      !!this.#fieldOf(property) && (property.shapers.some(({ name }) => name === "Transform") || !acceptsNull);
    if (helper === "PartialType" && properties.some((each) => each.initializer || hasDecoder(each)))
      this.#note(owner, "partialDefaults");
    if (from === "@nestjs/swagger") this.#note(owner, "swagger");
  }

  /** Checks that the field which a class has for a property does what the old class did. Returns a rule to add, if any. */
  #inherit(property: Property, plan: ClassPlan, rules: Map<string, Rule>): Code | undefined {
    const { owner, hoisted } = plan;
    const { name, member } = property;
    const reject = (reason: string): never =>
      owner.scope.reject(member.owner === owner ? member.node.key : owner.node, `${name} ${reason}`);
    const field = this.#fieldOf(property);
    const inherited = this.#fieldOf(propertiesOfBase(owner.base).get(name));
    if (!field) return inherited && reject("is a field of the parent class, and must not be one here");
    // Options are merged with those of the parent's field, so one that no longer applies must be unset.
    for (const [key, value] of inherited && inherited !== field ? inherited.options : []) {
      const isSet = (option: string): boolean =>
        field.options.get(option) !== undefined ||
        (/^(de|en)coder$/.test(option) && [...field.options.keys()].some((each) => each.startsWith("...")));
      for (const option of value === undefined ? [] : key.startsWith("...") ? ["decoder", "encoder"] : [key])
        if (!isSet(option)) field.options.set(option, "undefined");
    }
    const { facts } = field;
    const isLoosened = member.owner !== owner && property.validators.some(({ applied }) => !applied);
    if (isLoosened && this.context.readings.of(owner).some(({ reader }) => reader.groups.length && !reader.always)) {
      reject("is made optional by PartialType, which had no effect under validation groups");
    }
    if (
      keyOf(stated(property.validators)) !== keyOf(stated(facts.property.validators)) &&
      keyOf(property.validators) !== keyOf(facts.property.validators)
    ) {
      reject("gets back validators that its parent replaced; declare it again in this class");
    }
    const validators = [...facts.validators, ...property.validators.filter(({ applied }) => !applied)];
    const key = field.usesRule && validators.some(isTest) ? keyOf(validators) : undefined;
    if (rules.has(name) && rules.get(name)?.key !== key)
      reject("has conditional or custom validators in the parent class, and other validators here");
    if (key === undefined || rules.has(name)) return undefined;
    const fields = this.#fieldsFor(validators, name, owner, reject);
    rules.set(name, { key, fields });
    const here: Facts = Object.assign(Object.create(facts), {
      scope: owner.scope,
      names: namesOf(owner.file),
      note: facts.note.bind(facts),
    });
    return ruleSource(validators, fields, here, hoisted);
  }

  /** The fields that a rule must be given. */
  #fieldsFor(
    validators: readonly Validator[],
    name: string,
    owner: SourceClass,
    reject: (reason: string) => never,
  ): string[] {
    const properties = [...propertiesOf(owner).values()];
    const available = properties
      .filter((each) => each.member.node.type === "PropertyDefinition" && this.#fieldOf(each))
      .map((each) => each.name);
    const wanted = validators.map(dependenciesOf);
    if (wanted.includes(undefined)) this.#note(owner, "customObject");
    const isStripped = owner
      .family()
      .every((each) => this.context.readings.of(each).every(({ whitelist }) => whitelist));
    const isElsewhere = (other: string): boolean =>
      [...lineageOf(owner), ...owner.family()].some(({ computed }) => computed.has(other)) ||
      owner.family().some((each) => each !== owner && propertiesOf(each).has(other) && !propertiesOf(owner).has(other));
    const missing = wanted
      .flat()
      .find((other) => other !== undefined && !available.includes(other) && (!isStripped || isElsewhere(other)));
    if (missing) reject(`has a condition that reads ${missing}, which is not a field of this class`);
    return wanted.includes(undefined)
      ? available
      : available.filter((other) => other === name || wanted.flat().includes(other));
  }

  #noteDifferences({ owner, unknownKeys }: ClassPlan): void {
    const { readings, constructed, output } = this.context;
    const own = readings.of(owner);
    const isExposedOnly = excludesAll(owner) || own.some(({ reader }) => reader.exposedOnly);
    const hasValidators = [...propertiesOf(owner).values()].some(({ validators }) => validators.length);
    if (own.some(({ input }) => input === "query")) this.#note(owner, "query");
    if (
      !excludesAll(owner) &&
      own.some(
        ({ whitelist, isChecked, reader }) =>
          !(whitelist && isChecked) && !reader.exposedOnly && reader.does !== "instance",
      )
    )
      this.#note(owner, "unknownKeys");
    if (isExposedOnly && unknownKeys === "reject") this.#note(owner, "exposedOnly");
    if (!hasValidators && !owner.node.abstract && own.some(({ isChecked, input }) => isChecked && input === "call"))
      this.#note(owner, "noValidators");
    if (constructed.has(owner) || output.has(owner) || own.length) this.#note(owner, "written");
  }
}
