import { type Constant, constantAt, constantsOf } from "../../project/literals.js";
import { expressionOf } from "../../project/origin.js";
import { valuesOfEnum } from "../read/annotation.js";
import { isTest, type Validator } from "../read/validators.js";
import type { Facts } from "./facts.js";

type Value = Constant | Constant[];

/** Whether the source shows that a constant passes a validator. */
function isKnownToPass({ name, args: [first] }: Validator, value: Value): boolean {
  const bound = Number(constantAt(first));
  const length = typeof value === "string" && /^[ -~]*$/.test(value) ? value.length : Number.NaN;
  const number = typeof value === "number" ? value : Number.NaN;
  const count = Array.isArray(value) ? value.length : Number.NaN;
  const results: Readonly<Record<string, boolean>> = {
    IsDefined: true,
    IsNotEmpty: value !== "",
    IsString: typeof value === "string",
    IsBoolean: typeof value === "boolean",
    IsNumber: Number.isInteger(number) || (!first && Number.isFinite(number)),
    IsInt: Number.isInteger(number),
    IsPositive: number > 0,
    Min: number >= bound,
    Max: number <= bound,
    MinLength: length >= bound,
    MaxLength: length <= bound,
    IsArray: count >= 0,
    ArrayMinSize: count >= bound,
    ArrayMaxSize: count <= bound,
  };
  const members = first && (name === "IsEnum" ? valuesOfEnum(first) : name === "IsIn" ? constantsOf(first) : undefined);
  return members ? members.includes(value as Constant) : !!results[name];
}

/** class-validator checked a default like any other value, and wireclass does not. That matters only if it is invalid. */
export function isDefaultValid({ property: { initializer }, validators, transforms }: Facts): boolean {
  if (!initializer || transforms.length) return !initializer;
  const { node } = expressionOf(initializer);
  if (node.type === "Literal" && node.raw === "null") return validators.some(({ name }) => name === "IsOptional");
  const value = constantAt(initializer) ?? constantsOf(initializer);
  if (value === undefined) return false;
  return validators
    .filter(isTest)
    .every((each) => (each.each ? [value].flat() : [value]).every((item) => isKnownToPass(each, item)));
}
