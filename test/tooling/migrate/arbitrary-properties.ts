// Properties as real DTOs declare them, with the mistakes that real DTOs have.

/** For each kind of property: its annotation, a valid value, its type validators, and further validators. */
const FAMILIES = {
  string: {
    type: "string",
    good: "abcd",
    initial: ['"abcd"', '""'],
    checks: ["IsString()"],
    more: [
      "IsNotEmpty()",
      "IsDefined()",
      "MinLength(2)",
      "MaxLength(4)",
      "Length(3, 6)",
      "Matches(/^a/i)",
      'Matches("^A", "i")',
      "IsAlpha()",
      'Contains("b")',
      "IsLowercase()",
      'IsNotIn(["x"])',
      "NotEquals(null)",
      'IsIn(["abcd", "5"])',
      'Equals("abcd")',
      "IsIn(WORDS)",
      "Validate(HasB)",
      "StartsWith('a')",
      "Short()",
    ],
    shapers: [
      "Type(() => String)",
      "Transform(({ value }) => value?.trim())",
      "Transform(({ value }) => value.trim().toLowerCase())",
      'Transform(({ value }) => (typeof value === "string" ? value.trim() : value))',
      'Transform((params) => (params.value === "" ? null : params.value))',
      "Transform(squeeze)",
      "Trim()",
    ],
  },
  email: {
    type: "string",
    good: "a@example.com",
    checks: ["IsEmail()", "IsEmail({ require_tld: false })"],
    more: ["IsString()", "IsNotEmpty()"],
    shapers: ["Transform(({ value }) => value?.toLowerCase())"],
  },
  day: {
    type: "string",
    good: "2024-06-01",
    checks: ["IsDateString()", "IsISO8601({ strict: true })"],
    more: [],
    shapers: [],
  },
  number: {
    type: "number",
    good: 4,
    initial: ["4", "0"],
    checks: ["IsNumber()", "IsInt()", "IsNumber({ maxDecimalPlaces: 0 })"],
    more: [
      "Min(1)",
      "Max(LIMIT)",
      "Min(2)",
      "IsPositive()",
      "IsDivisibleBy(2)",
      "IsNotEmpty()",
      "IsDefined()",
      "IsIn([4, 5])",
      "IsLatitude()",
    ],
    shapers: [
      "Type(() => Number)",
      "Transform(({ value }) => Number(value))",
      "Transform(({ value }) => parseInt(value, 10))",
      "Transform(({ value }) => { if (!value) return 4; return +value; })",
    ],
  },
  boolean: {
    type: "boolean",
    good: true,
    initial: ["false"],
    checks: ["IsBoolean()"],
    more: ["IsDefined()", "Equals(true)"],
    shapers: ["Type(() => Boolean)", 'Transform(({ value }) => value === "true" || value === true)'],
  },
  date: {
    type: "Date",
    good: "2024-06-01T12:00:00Z",
    checks: ["IsDate()"],
    more: ["MinDate(new Date(0))", "IsNotEmpty()"],
    shapers: ["Type(() => Date)", "Transform(({ value }) => new Date(value))"],
    always: true,
  },
  color: {
    type: "Color",
    good: "red",
    initial: ["Color.Red"],
    checks: ["IsEnum(Color)", "IsIn(Object.values(Color))"],
    more: ["IsString()", "IsNotEmpty()"],
    shapers: [],
  },
  level: { type: "Level", good: 1, checks: ["IsEnum(Level)"], more: ["IsInt()"], shapers: ["Type(() => Number)"] },
  object: {
    type: "Record<string, unknown>",
    good: { k: 1 },
    checks: ["IsObject()", "IsNotEmptyObject()", "IsDefined()"],
    more: [],
    shapers: [],
  },
  mixed: {
    type: "string | number",
    good: 4,
    checks: ["IsNotEmpty()", "Allow()", "IsDefined()"],
    more: ["NotEquals(5)"],
    shapers: [],
  },
};

const LIST_CHECKS = [
  "IsArray()",
  "ArrayMinSize(1)",
  "ArrayMaxSize(2)",
  "ArrayNotEmpty()",
  "ArrayUnique()",
  "IsNotEmpty()",
];
const ARITY = { IsNumber: 1, IsEmail: 1, IsDateString: 1, IsAlpha: 1, IsNotEmptyObject: 1 };

/** Adds validation options to a decorator, after the arguments that come before them. */
function withOptions(decorator, options) {
  const [, name, args] = /^(\w+)\((.*)\)$/s.exec(decorator);
  if (!options || name === "Short") return decorator;
  return `${name}(${[args || (ARITY[name] && "undefined"), `{ ${options} }`].filter(Boolean).join(", ")})`;
}

export const chance = (dice, share) => dice.below(1000) < share * 1000;
const some = (dice, items, share) => items.filter(() => chance(dice, share));

function condition(dice, name, others) {
  const other = others.length ? dice.pick(others).name : name;
  return dice.pick([
    `ValidateIf((o) => o.${other})`,
    `ValidateIf((o) => o.${other} !== undefined)`,
    "ValidateIf((_, value) => value !== null)",
    `ValidateIf((o) => o.${name} !== "")`,
    'ValidateIf((_, value) => typeof value !== "string")',
    `ValidateIf(({ ${other} }) => !${other})`,
  ]);
}

/** One property. `inner` is a class that it may hold, and `others` are the earlier properties of its class. */
export function arbitraryProperty(dice, name, { inner, others, family: given, hides, groups }) {
  const family =
    given?.family ??
    (inner && chance(dice, 0.3) ? "nested" : dice.pick([...Object.keys(FAMILIES), "string", "string", "number"]));
  const nested = inner && {
    type: inner.name,
    good: inner.good,
    checks: ["ValidateNested()"],
    more: ["IsDefined()", "IsObject()"],
    shapers: [`Type(() => ${inner.name})`],
    always: true,
  };
  const { type, good, initial, checks, more, shapers, always } = FAMILIES[family] ?? nested;
  const isList = given?.isList ?? chance(dice, 0.2);
  const group = groups && chance(dice, 0.3) ? `groups: ["${dice.pick(["a", "b"])}"]` : "";
  const optionsFor = (each) =>
    [each && "each: true", chance(dice, 0.1) && 'message: "$property is wrong"', group].filter(Boolean).join(", ");
  const own = [
    ...(chance(dice, 0.85) ? [dice.pick(checks)] : []),
    ...some(dice, more, Math.min(0.3, 1.3 / more.length)),
  ];
  const decorators = own.map((each) => withOptions(each, optionsFor(isList)));
  if (isList) decorators.push(...some(dice, LIST_CHECKS, 0.3).map((each) => withOptions(each, group)));
  if (chance(dice, 0.35)) decorators.push(withOptions("IsOptional()", group));
  if (chance(dice, 0.12)) decorators.push(condition(dice, name, others));
  if (family === "string" && !isList && others.length && chance(dice, 0.05))
    decorators.push(`DiffersFrom("${dice.pick(others).name}")`);
  if (shapers.length && chance(dice, always ? 0.9 : 0.35))
    decorators.push(isList ? shapers.find((each) => each.startsWith("Type")) : dice.pick(shapers));
  const hiding =
    hides &&
    chance(dice, 0.3) &&
    dice.pick([
      "Exclude()",
      "Exclude({ toPlainOnly: true })",
      "Exclude({ toPlainOnly: true })",
      "Exclude({ toClassOnly: true })",
      "Expose()",
      `Expose({ name: "${name}_key" })`,
      'Expose({ groups: ["admin"] })',
      'Transform(() => "***", { toPlainOnly: true })',
    ]);
  if (hiding) decorators.push(hiding);
  const value = initial && !isList && chance(dice, 0.15) ? ` = ${dice.pick(initial)}` : "";
  const modifiers = given?.modifiers ?? [chance(dice, 0.3) ? "?" : "", chance(dice, 0.15) ? " | null" : ""];
  const annotation = `${modifiers[0]}: ${isList ? `Array<${type}>` : type}${modifiers[1]}`;
  const lines = decorators
    .filter(Boolean)
    .map((each) => [dice.below(1000), `  @${each}\n`])
    .sort(([a], [b]) => a - b);
  const key = hiding?.includes?.("name:") ? `${name}_key` : (given?.key ?? name);
  return {
    name,
    key,
    family,
    isList,
    modifiers,
    good: isList ? [good] : good,
    source: `${lines.map(([, line]) => line).join("")}  ${name}${annotation}${value};\n`,
  };
}

export const VALUES = [
  undefined,
  null,
  "",
  " ",
  "abcd",
  " ABcd ",
  "x",
  "abcdefgh",
  "a\u2764\ufe0fbc",
  "\u2764\ufe0f",
  "5",
  "4",
  " 4",
  "0x4",
  "4px",
  "true",
  "false",
  "0",
  "red",
  "RED",
  "Low",
  "1",
  "A@Example.com",
  "2024-06-01",
  "2023-02-30T00:00:00Z",
  "2024-06-01T12:00:00Z",
  0,
  1,
  4,
  4.5,
  -2,
  99,
  1e21,
  true,
  false,
  [],
  [null],
  ["abcd"],
  ["abcd", "abcd"],
  ["red"],
  [4],
  ["4"],
  [4, 4, 6],
  [[4]],
  [{}],
  {},
  { k: 1 },
];
