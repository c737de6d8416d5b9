import { describe, expect, test } from "vitest";
import { tryFromJSON } from "wireclass";
import { migratedApplication, startApplication } from "./application.js";
import { cleanUpProjects, migrated, section } from "./project.js";

cleanUpProjects();

const dto = (members) => `export class Dto {\n  ${members}\n}`;

/** Checks that `Dto` is converted, and that the old and the new code both give each expected result. */
async function expectSame(source, cases, pipe?) {
  const result = await migratedApplication(source, pipe);
  expect(section(result.report, "Converted")).toContainEqual(expect.stringMatching(/: Dto$/));
  for (const [body, expected = body] of cases) {
    expect([body, await result.old(body)]).toEqual([body, expected]);
    expect([body, await result.send(body)]).toEqual([body, expected]);
  }
  return result;
}

test("a class gets native types where they are exact, and keeps its comments and other decorators", async () => {
  const { after } = await migratedApplication(`/** A new user. */
export class Dto {
  // Shown to others.
  @ApiProperty()
  @IsString()
  @Length(2, 20)
  name: string;

  @IsInt() @IsPositive() age: number;

  @IsMongoId()
  team: string;
}`);
  expect(after["dto.ts"].slice(after["dto.ts"].indexOf("/**"))).toBe(`/** A new user. */
@serializable({ unknownKeys: "ignore" })
export class Dto {
  // Shown to others.
  @ApiProperty()
  @field(t.string({ minLength: 2, maxLength: 20 }))
  name: string;

  @field(t.integer({ exclusiveMin: 0 })) age: number;

  @field(t.check(String, isMongoId, { rule: "isMongoId", message: "must be a MongoDB id" }))
  team: string;
}
`);
  expect(after["main.ts"]).toContain(
    "new WireclassPipe({ otherwise: new ValidationPipe({ whitelist: true, transform: true }) })",
  );
});

describe("old and new code agree", () => {
  test.each([
    ["@IsOptional() @IsString() a?: string;", [[{}], [{ a: null }], [{ a: "x" }], [{ a: 1 }, 400]]],
    ["@IsArray() @IsInt({ each: true }) a: number[];", [[{ a: [1] }], [{ a: [1.5] }, 400], [{ a: 1 }, 400]]],
    ["@IsEmail() a: string;", [[{ a: "jörg@example.com" }], [{ a: "a@b" }, 400]]],
    ["@IsDateString() a: string;", [[{ a: "2024-06" }], [{ a: "June" }, 400]]],
    [
      "@Type(() => Number) @IsInt() a: number;",
      [
        [{ a: "5" }, { a: 5 }],
        [{ a: "x" }, 400],
      ],
    ],
    ["@Type(() => Date) @IsDate() a: Date;", [[{ a: "1970-01-01T00:00:01Z" }, { a: new Date(1000) }]]],
    ["@Transform(({ value }) => value.trim().toLowerCase()) @IsString() a: string;", [[{ a: " A " }, { a: "a" }]]],
    [
      "@Transform(({ value }) => parseInt(value, 10)) @Min(1) a: number;",
      [
        [{ a: "5px" }, { a: 5 }],
        [{ a: "0" }, 400],
      ],
    ],
    ['@Transform(({ value }) => value === "true") @IsBoolean() a: boolean;', [[{ a: "yes" }, { a: false }]]],
    ['@Transform(({ value }) => value.split(",")) @IsArray() a: string[];', [[{ a: "x,y" }, { a: ["x", "y"] }]]],
    [
      '@Expose({ name: "first_name" }) @IsString() a: string;',
      [
        [{ first_name: "x" }, { a: "x" }],
        [{}, 400],
      ],
    ],
    ["@Exclude() @IsOptional() admin?: boolean; @IsInt() a: number;", [[{ a: 1, admin: true }, { a: 1 }]]],
    ["admin?: boolean; @IsInt() a: number;", [[{ a: 1, admin: true }, { a: 1 }]]],
    [
      "@IsBoolean() ships: boolean; @ValidateIf((o) => o.ships) @IsString() to?: string;",
      [[{ ships: false }], [{ ships: false, to: 1 }], [{ ships: true, to: "x" }], [{ ships: true }, 400]],
    ],
  ])("%s", (members, cases) => expectSame(dto(members), cases));

  test("on nested classes, and on the subclass that a discriminator names", () =>
    expectSame(
      `class Pet { @IsString() kind: string; }
class Cat extends Pet { @IsInt() lives: number; }
${dto(`@ValidateNested() @Type(() => Pet, { discriminator: { property: "kind", subTypes: [{ name: "cat", value: Cat }] }, keepDiscriminatorProperty: true }) pet: Pet;
  @IsOptional() @ValidateNested({ each: true }) @Type(() => Cat) cats?: Cat[];`)}`,
      [
        [{ pet: { kind: "cat", lives: 9 } }],
        [{ pet: { kind: "cat" } }, 400],
        [{ pet: { kind: "dog" }, cats: [{ kind: "cat", lives: "9" }] }, 400],
      ],
    ));

  test("on synchronous custom validators", () =>
    expectSame(
      `@ValidatorConstraint()
class Even { validate(value: number) { return value % 2 === 0; } }
function SameAs(other: string) {
  return (target: object, propertyName: string) => registerDecorator({
    target: target.constructor, propertyName, validator: { validate: (value, args) => value === args.object[other] } });
}
${dto('@IsInt() @Validate(Even) a: number; @SameAs("a") b: number;')}`,
      [[{ a: 2, b: 2 }], [{ a: 1, b: 1 }, 400], [{ a: 2, b: 4 }, 400], [{ a: 2 }, 400]],
    ));

  test.each([
    ["Base", [[{ a: 1, b: "x" }], [{ a: 1 }, 400]]],
    ["PartialType(Base)", [[{}], [{ a: null }], [{ a: "1" }, 400]]],
    [
      'PickType(Base, ["a"] as const)',
      [
        [{ a: 1, b: "x" }, { a: 1 }],
        [{}, 400],
      ],
    ],
    [
      'OmitType(Base, ["a"] as const)',
      [
        [{ a: 1, b: "x" }, { b: "x" }],
        [{}, 400],
      ],
    ],
    ["IntersectionType(Base, More)", [[{ a: 1, b: "x", c: true }], [{ a: 1, b: "x" }, 400]]],
  ])("on a class that extends %s", (base, cases) =>
    expectSame(
      `class Base { @IsInt() a: number; @IsString() b: string; }
class More { @IsBoolean() c: boolean; }
export class Dto extends ${base} {}`,
      cases,
    ),
  );

  test.each([
    [
      "whitelist: true",
      [
        [{ a: 1, extra: 1 }, { a: 1 }],
        [{ a: "1" }, 400],
      ],
    ],
    ["whitelist: true, forbidNonWhitelisted: true", [[{ a: 1 }], [{ a: 1, extra: 1 }, 400]]],
    ["transform: true, transformOptions: { enableImplicitConversion: true }", [[{ a: "1" }, { a: 1 }]]],
    ["skipMissingProperties: true", [[{}], [{ a: "1" }, 400]]],
    ["errorHttpStatusCode: 422", [[{}, 422]]],
  ])("under a pipe with %s", (pipe, cases) => expectSame(dto("@IsInt() a: number;"), cases, pipe));

  test("on OmitType of a property that has no decorator, and a name like a field's", () =>
    expectSame(
      `class Base { @IsString() line1: string; line2?: string; }
export class Dto extends OmitType(Base, ["line2"] as const) {}`,
      [[{ line1: "a", line2: "b" }, { line1: "a" }]],
    ));

  test("on validation groups", () =>
    expectSame(
      dto('@IsInt({ groups: ["create"] }) a: number; @IsInt({ groups: ["update"] }) id: number;'),
      [[{ a: 1 }], [{ id: 1 }, 400]],
      'whitelist: true, transform: true, groups: ["create"]',
    ));
});

test("a custom message stays", async () => {
  const { after } = await migratedApplication(
    dto('@IsString() @MinLength(3, { message: "$property needs $constraint1" }) a: string;'),
  );
  const { Dto } = startApplication(after).load("dto.ts");
  expect(tryFromJSON(Dto, { a: "x" }).error.issues).toMatchObject([{ path: ["a"], message: "a needs 3" }]);
});

test("the old pipe still validates a class that is left alone", async () => {
  const { send, after } = await migratedApplication(`export class Other { @IsInt() b: number; }
${dto("@IsInt() a: number; @ValidatePromise() later?: Promise<number>;")}
export class Second { take(@Body() other: Other) {} }`);
  expect(after["main.ts"]).toContain("new WireclassPipe(");
  expect([await send({ a: 1 }), await send({ a: "1" })]).toEqual([{ a: 1 }, 400]);
});

describe("a difference is reported", () => {
  test("where a custom validator throws", async () => {
    const { old, send, report } = await migratedApplication(`@ValidatorConstraint()
class Loud { validate(value: string) { return value === value.toUpperCase(); } }
${dto("@Validate(Loud) a: string;")}`);
    await expect(old({ a: 1 })).rejects.toThrow(TypeError);
    expect(await send({ a: 1 })).toBe(400);
    expect(report).toContain("Dto.a: a value that made its custom validator throw");
  });

  test.each([
    ["@IsDate() a: Date;", { a: "2024-06-01T00:00:00Z" }, "a Date now accepts a timestamp string"],
    ["@MinLength(2) a: string;", { a: "\u2764\ufe0f" }, "counts a variation selector"],
    ["@Min(1) a: number = 0;", {}, "the default value is used without being validated"],
  ])("where %s accepts more", async (members, body, text) => {
    const { old, send, report } = await migratedApplication(dto(members));
    expect([await old(body), typeof (await send(body))]).toEqual([400, "object"]);
    expect(section(report, "Input that was rejected may now be accepted")).toEqual([expect.stringContaining(text)]);
  });

  test.each([
    ["@IsNotEmpty() a: string;", { a: 1 }, "no validator checked its type"],
    ["@IsInt({ each: true }) a: number[];", { a: 1 }, "it must now be a list"],
  ])("where %s accepts less", async (members, body, text) => {
    const { old, send, report } = await migratedApplication(dto(members));
    expect([await old(body), await send(body)]).toEqual([body, 400]);
    expect(section(report, "Input that was accepted may now be rejected")).toContainEqual(
      expect.stringContaining(text),
    );
  });
});

describe("a group is left whole, with the cause", () => {
  const SLOW = "@ValidatorConstraint({ async: true })\nclass Free { async validate() { return true; } }\n";
  const BAD = "@Validate(Free) b: string;";
  test.each([
    ["a parent", `class Bad { ${BAD} }\nexport class Dto extends Bad { @IsInt() a: number; }`],
    ["a subclass", `${dto("@IsInt() a: number;")}\nclass Bad extends Dto { ${BAD} }`],
    ["a class that it holds", `class Bad { ${BAD} }\n${dto("@ValidateNested() @Type(() => Bad) a: Bad;")}`],
    [
      "a class that holds it",
      `${dto("@IsInt() a: number;")}\nclass Bad { @ValidateNested() @Type(() => Dto) a: Dto; ${BAD} }`,
    ],
    ["the source of a mapped type", `class Bad { ${BAD} }\nexport class Dto extends PartialType(Bad) {}`],
  ])("if %s has an asynchronous validator", async (_, source) => {
    const { code, files, after, report } = await migratedApplication(SLOW + source);
    expect([code, after]).toEqual([0, files]);
    expect(section(report, "Left alone")).toContainEqual(
      expect.stringMatching(/^dto\.ts:\d+: Dto: it must be converted together with Bad.* is an asynchronous validator/),
    );
  });

  test.each([
    ["@Transform(({ obj }) => obj.b) @IsInt() a: number;", undefined, "a @Transform uses the whole object"],
    ["@IsInt() a: number;", "whitelist: !!process.env.STRICT", "the option whitelist is computed at run time"],
  ])("for %s under the pipe options %s", async (members, pipe, reason) => {
    const { files, after, report } = await migratedApplication(dto(members), pipe);
    expect(after).toEqual(files);
    expect(report).toContain(reason);
  });

  test("and the cause names the decorator as it is written", async () => {
    const { report } = await migratedApplication(
      `const IsFree = () => ValidateBy({ name: "free", validator: { validate: async () => true } });
${dto("@IsFree() a: string;")}`,
    );
    expect(section(report, "Left alone")).toEqual([
      "dto.ts:3: Dto: @IsFree() is an asynchronous validator (see dto.ts:4)",
    ]);
  });

  test("if its pipe is outside the paths", async () => {
    const { files } = await migratedApplication(dto("@IsInt() a: number;"));
    const { after, report } = await migrated(files, { paths: ["dto.ts"] });
    expect(after).toEqual(files);
    expect(report).toContain("its ValidationPipe is in a file that is not among the paths");
  });
});

test("a decorator is known by its import, and not by its name", async () => {
  const { after } = await migrated({
    "own.ts": 'export { IsInt as Whole } from "class-validator";\nexport const IsEmail = () => () => {};\n',
    "dto.ts": `import { IsEmail, Whole } from "./own";\n${dto("@IsEmail() @Whole() a: number;")}`,
  });
  expect(after["dto.ts"]).toContain("@IsEmail() @field(t.integer()) a: number;");
});

describe("an excluded field stays hidden", () => {
  const source = dto("@IsString() name: string;\n  @Exclude({ toPlainOnly: true }) @IsString() password: string;");
  const body = { name: "a", password: "secret" };

  test("from JSON.stringify", async () => {
    const value = await (await migratedApplication(source)).send(body);
    expect([value.password, JSON.stringify(value)]).toEqual(["secret", '{"name":"a"}']);
  });

  test("from ClassSerializerInterceptor, which knows only the old decorators", async () => {
    const interceptor = "app.useGlobalInterceptors(new ClassSerializerInterceptor({}));";
    const { after, send } = await migratedApplication(source, undefined, interceptor);
    expect(after["dto.ts"]).toContain('@Exclude({ toPlainOnly: true }) @field(String, { exclude: "output" })');
    expect(startApplication(after).serializer.serialize(await send(body), {})).toEqual({ name: "a" });
  });
});
