import { type Code, call, flat, list, object } from "../../edit/code.js";
import { flagsOf } from "../../project/compiler-flags.js";
import type { Annotation, Primitive } from "../read/annotation.js";
import { isNested, shapersNamed } from "../read/properties.js";
import { EACH_IS_OBJECT, isTest, rejectsNil } from "../read/validators.js";
import { support } from "../write/support.js";
import { agreeing } from "./cast.js";
import { chain, decoderSteps } from "./decoder.js";
import { isDefaultValid } from "./defaults.js";
import type { Facts } from "./facts.js";
import { type NativeType, nativeType } from "./native.js";
import { customMessage } from "./predicates.js";
import { type Hoisted, validateHook } from "./rules.js";
import { isNumberTransform, normalizingOptions, stepOf } from "./transforms.js";
import { applying } from "./visibility.js";

/** The `@field` for one declared property. */
export interface FieldPlan {
  readonly facts: Facts;
  readonly type: Code;
  readonly options: Map<string, Code | undefined>;
  readonly isOptional: boolean;
  /** Whether a class rule validates it, because its validators must also run for a missing value or look at others. */
  readonly usesRule: boolean;
}

type Draft = Pick<FieldPlan, "type" | "options" | "isOptional">;

/** When a property's validators run. */
function presenceOf(facts: Facts): "required" | "optional" | "rule" {
  const tests = facts.validators.filter(isTest);
  const looksAround = tests.some(({ applied, options }) => applied?.readsObject || options.has("validateIf"));
  if (looksAround || facts.has("ValidateIf") || facts.has("IsPresent")) return "rule";
  if (facts.has("IsOptional") || !tests.length) return "optional";
  // A decoder cannot reject `null` in a field that has a default.
  return tests.some(rejectsNil) && !(facts.property.initializer && facts.transforms.length) ? "required" : "rule";
}

function optional(code: Code, describes: Annotation, facts: Facts): Code {
  // `nulls: "keep"` does not cover a type that has `null` among its own values, so a check on that type would see it.
  const isNullable =
    !!facts.annotation.isNullable ||
    (flat(code).includes(".check") && describes.kind === "unknown" && !describes.isList);
  return agreeing(
    call(`${facts.names.library("t")}.${isNullable ? "nullish" : "optional"}`, code),
    { ...describes, isOptional: true, isNullable },
    facts,
  );
}

function messageOption({ messages }: NativeType, facts: Facts, isOptional: boolean): Code | undefined {
  const texts = facts.validators
    .filter((each) => isTest(each))
    .map((each) => (each.builtIn ? customMessage(each, facts) : undefined));
  const [first] = texts.filter((text) => text !== undefined);
  if (first === undefined || texts.every((text) => text === first)) return first;
  // A missing value failed every validator, so any of their messages applied to it.
  if (isOptional) messages.delete("missing");
  else if (!messages.has("missing")) messages.set("missing", first);
  return object(messages);
}

/** Whether a type can do the conversion to `primitive`, and if so, whether it needs `strict: false` for that. */
function leniencyFor(primitive: Primitive, { base }: NativeType): boolean | undefined {
  if (base.kind !== "members") return base.kind === primitive || undefined;
  return base.describes.values?.every((value) => typeof value === primitive) ? primitive !== "string" : undefined;
}

/** A field whose type does the converting and the checking. Returns nothing if no type can. */
function typedField(facts: Facts, isOptional: boolean, hoisted: Hoisted): Draft | undefined {
  const { transforms, target, validators, context } = facts;
  const isToNumber =
    transforms.length === 1 &&
    !target.held &&
    (target.primitive ?? "number") === "number" &&
    transforms.every(isNumberTransform) &&
    !facts.annotation.isList &&
    facts.readings.every(({ input }) => input === "query");
  const normalizing = normalizingOptions(isToNumber ? [] : transforms, facts);
  const noted = context.notes.length;
  const native =
    normalizing && !target.discriminator && (target.held || !isNested(facts))
      ? nativeType(facts, normalizing.options)
      : undefined;
  const primitive = isToNumber ? "number" : facts.isRead ? target.primitive : undefined;
  const isLenient = native && primitive ? leniencyFor(primitive, native) : false;
  const kind = native?.base.kind;
  const isScalar = validators.some(({ name }) => /^(IsEnum|IsIn|IsLatitude|IsLongitude)$/.test(name));
  const isOpaque = kind === "object" || (kind === "unknown" && !isScalar);
  const allowsNonFinite = validators.some(({ name, key }) => name === "IsNumber" && /allow/.test(key));
  if (
    !native ||
    isLenient === undefined ||
    (isOpaque && !facts.isJson) ||
    (kind === "unknown" && !isOptional && facts.isLoosened) ||
    allowsNonFinite ||
    (normalizing?.options.size && kind !== "string")
  ) {
    context.notes.length = noted;
    return undefined;
  }
  // Leniency makes a string accept nothing new, unless `""` or `null` can now count as absent and so skip a check.
  const hasChecks = validators.some((each) => isTest(each) && each.name !== "IsString");
  const skipsCheck = !!facts.property.initializer || ((isOptional || facts.isLoosened) && hasChecks);
  if (primitive) facts.note(primitive === "string" && !skipsCheck ? "stringConversion" : "conversion");
  if (primitive === "boolean" || primitive === "date") facts.note(`${primitive}Conversion`);

  if (kind === "date" && !primitive && facts.isRead) facts.note("dateText");
  if (kind === "model" && facts.isRead) facts.note("nestedShape");
  if (!normalizing?.keepsNull) facts.note("transformThrows");
  if (!normalizing?.keepsNull && isOptional) facts.note("normalizedNull");
  const options = new Map([
    ["strict", isLenient ? "false" : undefined],
    [
      "validate",
      validateHook(
        validators.filter(({ name }) => name === "custom"),
        facts,
        hoisted,
      ),
    ],
    ["message", messageOption(native, facts, isOptional)],
  ]);
  return {
    type: isOptional ? optional(native.code, native.describes, facts) : agreeing(native.code, native.describes, facts),
    options,
    isOptional,
  };
}

/** A field that converts with a decoder, and checks with class-validator's own predicates. */
function decodedField(facts: Facts, presence: ReturnType<typeof presenceOf>, hoisted: Hoisted): Draft {
  const { names, annotation, validators, transforms, property } = facts;
  const steps = decoderSteps(facts);
  const isRequired = presence === "required";
  const isUntyped = isNested(facts) && !facts.target.held;
  if (isUntyped && facts.readings.some(({ whitelist }) => whitelist))
    facts.reject("has @ValidateNested and no @Type, so whitelist removes all of its content");
  if (isUntyped) facts.note("nestedUntyped");
  if (facts.target.held && facts.isRead) facts.note("nestedShape");
  if (transforms.length) facts.note("transformThrows");
  const isImplied = ({ name, each }: (typeof validators)[number]): boolean => name === "IsDefined" && !each;
  const tests = [
    ...validators.filter((each) => isTest(each) && !isImplied(each)),
    ...(isUntyped ? [EACH_IS_OBJECT] : []),
  ];
  const validate = presence === "rule" ? undefined : validateHook(tests, facts, hoisted);
  const options = new Map<string, Code | undefined>();
  if (!steps.length && facts.isJson && !isRequired) {
    return {
      type: optional(call(`${names.library("t")}.unknown`), { kind: "unknown" }, facts),
      options: options.set("validate", validate),
      isOptional: true,
    };
  }
  // `t.optional` keeps a `null` away from the decoder, and a transform may have changed it. A default does not.
  const needsNull = !isRequired && transforms.length > 0 && facts.readings.some(({ input }) => input !== "query");
  const isOptional = !isRequired && !needsNull;
  const isPlain = /^(string|number|boolean)$/.test(annotation.kind) && !annotation.isList;
  const isKnown =
    steps.length > 0 &&
    isPlain &&
    presence !== "rule" &&
    !needsNull &&
    tests.some(({ builtIn, each }) => builtIn?.takes === annotation.kind && !each);
  const own = isKnown
    ? names.global(
        annotation.kind.replace(/^./, (first) => first.toUpperCase()),
        facts.scope,
      )
    : support(names, "anyValue");
  const describes: Annotation = { kind: isKnown ? annotation.kind : "any" };
  if (!isKnown) options.set(`...${support(names, "asIs")}`, "");
  options.set("decoder", chain(steps, isRequired));
  options.set("default", needsNull && !property.initializer ? "() => undefined" : undefined).set("validate", validate);
  return { type: isOptional ? optional(own, describes, facts) : agreeing(own, describes, facts), options, isOptional };
}

function noteCommonDifferences(facts: Facts, presence: ReturnType<typeof presenceOf>): void {
  const { property, validators, readings, target } = facts;
  const hasTests = validators.some(isTest);
  if (property.initializer && hasTests && presence !== "rule" && !isDefaultValid(facts)) facts.note("defaultUnchecked");
  if (isNested(facts) && presence !== "required" && !facts.has("IsOptional")) facts.note("nestedNull");
  if (target.held && (!isNested(facts) || readings.some(({ reader }) => reader.does === "instance")))
    facts.note(isNested(facts) ? "nestedInstance" : "nestedChecked");
  if (shapersNamed(property, "Expose").length && (property.initializer || facts.transforms.length))
    facts.note("exposedAbsent");
  const isConverted = readings.some(({ reader }) => reader.isImplicit) && !shapersNamed(property, "Type").length;
  if (isConverted && facts.annotation.isList && facts.member.node.decorators.length) facts.note("implicitArray");
  if (facts.has("custom")) facts.note("validatorThrows");
  if (facts.key && readings.some(({ reader }) => reader.forbids)) facts.note("renamedKey");
  if (facts.hasValidationGroups) facts.note("inactiveGroup");
  else if (property.validators.some(({ groups }) => groups.length)) facts.note("groupsDropped");
  if (
    !facts.isOutput &&
    facts.transforms.length &&
    applying(property, "Transform", "write").length &&
    readings.some(({ input }) => input !== "query")
  )
    facts.note("transformOnce");
}

/** Plans the field for a property. Returns nothing for a property that was never read, and need not be written. */
export function planField(facts: Facts, hoisted: Hoisted): FieldPlan | undefined {
  const { isRead, isWritten, names, property, readings, member } = facts;
  const { quote } = names.layout;
  const { isStripped } = facts;
  if (isStripped && (facts.target.held || applying(property, "Transform", "read").length)) facts.note("droppedUnread");
  if (isStripped && readings.some(({ reader }) => reader.forbids)) {
    if (facts.isNeeded) facts.note("skippedKey");
    if (property.initializer || flagsOf(member.scope.file).definesFields || shapersNamed(property, "Expose").length)
      facts.note("definedFields");
  }
  if (isStripped && (!facts.isNeeded || property.initializer))
    facts.note(facts.isNeeded ? "keepsDefault" : "notAField");
  if (!isRead && !facts.isNeeded && (isStripped || !property.shapers.length)) return undefined;
  const presence = isRead ? presenceOf(facts) : "optional";
  if (isRead) noteCommonDifferences(facts, presence);
  const encoder =
    facts.isOutput && isWritten
      ? chain(
          applying(property, "Transform", "write").map((each) => stepOf(each, facts)),
          false,
        )
      : undefined;
  if (encoder) facts.note("encoderNull");
  const isGetter = member.node.type === "MethodDefinition";
  const draft =
    (presence !== "rule" && typedField(facts, presence === "optional", hoisted)) ||
    decodedField(facts, presence, hoisted);
  const options = new Map<string, Code | undefined>([
    ...draft.options,
    ["encoder", encoder],
    ["name", facts.key && quote(facts.key)],
    ["exclude", isWritten ? (isRead || isGetter ? undefined : quote("input")) : isRead ? quote("output") : "true"],
    ["groups", facts.groups.length ? list(facts.groups.map(quote)) : undefined],
  ]);
  // A getter cannot have a decoder, so it takes only the encoder.
  const spread = [...options.keys()].find((key) => key.startsWith("..."));
  if (isGetter && spread && options.delete(spread)) options.set("encoder", encoder ?? `${spread.slice(3)}.encoder`);
  return { ...draft, facts, options, usesRule: presence === "rule" };
}
