import { arbitraryProperty, chance } from "./arbitrary-properties.js";

const CUSTOM = `import { applyDecorators } from "@nestjs/common";
import { Transform, type TransformFnParams } from "class-transformer";
import { IsString, MaxLength, registerDecorator, ValidateBy, type ValidationArguments, type ValidationOptions, ValidatorConstraint } from "class-validator";

@ValidatorConstraint()
export class HasB {
  validate(value: unknown) {
    return typeof value === "string" && value.includes("b");
  }
}

export function StartsWith(start: string, options?: ValidationOptions) {
  return ValidateBy({ name: "startsWith", validator: { validate: (value) => value === undefined || String(value).startsWith(start) } }, options);
}

export function DiffersFrom(other: string) {
  return (target: object, propertyName: string) =>
    registerDecorator({
      target: target.constructor,
      propertyName,
      validator: { validate: (value: unknown, args: ValidationArguments) => value !== (args.object as any)[other] },
    });
}

export const Short = () => applyDecorators(IsString(), MaxLength(5));
export const Trim = () => Transform(({ value }) => (typeof value === "string" ? value.trim() : value));
export const squeeze = ({ value }: TransformFnParams) => (typeof value === "string" ? value.replace(/ /g, "") : value);
`;

const OWN = ["HasB", "StartsWith", "DiffersFrom", "Short", "Trim", "squeeze"];
const SHAPERS = ["Type", "Transform", "Expose", "Exclude"];

/** The imports for the names that some source uses. */
function importsFor(source) {
  const used = [...new Set(source.match(/(?<=@)\w+|\b(HasB|squeeze)\b|\w+Type(?=\()/g))];
  const from = (name) =>
    OWN.includes(name)
      ? "./custom"
      : SHAPERS.includes(name)
        ? "class-transformer"
        : /.Type$/.test(name)
          ? "@nestjs/swagger"
          : "class-validator";
  return [...new Set(used.map(from))]
    .map((module) => `import { ${used.filter((name) => from(name) === module).join(", ")} } from "${module}";\n`)
    .join("");
}

function arbitraryClass(dice, name, settings, heritage = "", inherited = []) {
  const own = [];
  for (let index = 0, count = dice.below(3) + (heritage ? 0 : 1); index < count; index++) {
    const again = inherited.length && chance(dice, 0.3) && dice.pick(inherited);
    const family = again && !own.some((each) => each.name === again.name) ? again : undefined;
    own.push(
      arbitraryProperty(dice, family?.name ?? `${name.toLowerCase()}${index}`, {
        ...settings,
        others: [...inherited, ...own],
        family,
      }),
    );
  }
  const properties = [...inherited.filter((each) => !own.some((other) => other.name === each.name)), ...own];
  const good = Object.fromEntries(properties.map(({ key, good }) => [key, good]));
  const strategy = settings.hides && chance(dice, 0.05) ? "@Exclude()\n" : "";
  return {
    name,
    properties,
    good,
    source: `${strategy}export class ${name}${heritage} {\n${own.map(({ source }) => source).join("\n")}}\n`,
  };
}

function derivedClass(dice, name, base, other, settings) {
  const keys = base.properties.filter(() => chance(dice, 0.5));
  const names = JSON.stringify(keys.map((each) => each.name));
  const [heritage, inherited] = dice.pick([
    [base.name, base.properties],
    [base.name, base.properties],
    [`PartialType(${base.name})`, base.properties],
    [`PartialType(${base.name}, { skipNullProperties: false })`, base.properties],
    [`PickType(${base.name}, ${names} as const)`, keys],
    [`PartialType(OmitType(${base.name}, ${names} as const))`, base.properties.filter((each) => !keys.includes(each))],
    [`IntersectionType(${base.name}, ${other.name})`, [...base.properties, ...other.properties]],
  ]);
  return arbitraryClass(dice, name, settings, ` extends ${heritage}`, inherited);
}

/** A small Nest application: four classes, a controller that takes three of them, and a pipe. */
export function arbitraryProject(dice) {
  const input = chance(dice, 0.2) ? "query" : "body";
  const writer = dice.pick(["none", "none", "call", "interceptor"]);
  const settings = { hides: writer !== "none", groups: chance(dice, 0.1) };
  const inner = arbitraryClass(dice, "Inner", settings);
  const base = arbitraryClass(dice, "Base", { ...settings, inner });
  const child = derivedClass(dice, "Child", base, inner, { ...settings, inner });
  const leaf = arbitraryClass(dice, "Leaf", { ...settings, inner }, " extends Child", child.properties);
  const read = [base, child, leaf];
  const whitelist = chance(dice, 0.6);
  const options = [
    "transform: true",
    whitelist && "whitelist: true",
    whitelist && chance(dice, 0.4) && "forbidNonWhitelisted: true",
    chance(dice, 0.05) && "skipMissingProperties: true",
    settings.groups && chance(dice, 0.5) && 'groups: ["a"]',
    chance(dice, 0.2) && "errorHttpStatusCode: 422",
    chance(dice, 0.25) && "transformOptions: { enableImplicitConversion: true }",
  ].filter(Boolean);
  const classes = [inner, ...read].map(({ source }) => source).join("\n");
  const constants =
    'export enum Color { Red = "red", Blue = "blue" }\nexport enum Level { Low, High }\nexport const LIMIT = 10;\nexport const WORDS = ["abcd", "x"];\n';
  const decorator = input === "body" ? "Body" : "Query";
  const handlers = read.map(
    ({ name }) =>
      `  take${name}(@${decorator}() dto: ${name}) {\n    return ${writer === "call" ? "instanceToPlain(dto)" : "dto"};\n  }\n`,
  );
  const files = {
    "custom.ts": CUSTOM,
    "dto.ts": `${importsFor(classes)}\n${constants}\n${classes}`,
    "controller.ts": `import { ${decorator} } from "@nestjs/common";\n${writer === "call" ? 'import { instanceToPlain } from "class-transformer";\n' : ""}import { Base, Child, Leaf } from "./dto";\n\nexport class Controller {\n${handlers.join("\n")}}\n`,
    "main.ts": `import { ${writer === "interceptor" ? "ClassSerializerInterceptor, " : ""}ValidationPipe } from "@nestjs/common";

export function setUp(app: any) {
  app.useGlobalPipes(new ValidationPipe({ ${options.join(", ")} }));
${writer === "interceptor" ? "  app.useGlobalInterceptors(new ClassSerializerInterceptor({}));\n" : ""}}
`,
  };
  return { files, input, writer, read, inner };
}
