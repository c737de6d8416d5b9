// Real Nest applications on loopback, with the pipe bound in each of the ways that Nest has.
import { NestFactory } from "@nestjs/core";
import { expect, test } from "vitest";
import { load, withImports } from "./application.js";
import { cleanUpProjects, migrated } from "./project.js";

cleanUpProjects();

const DTO = withImports(`export class Dto {
  @Expose({ name: "user_name" }) @IsString() name: string;
  @Type(() => Number) @IsInt() age: number;
  @IsOptional() @IsString() password?: string;
  admin?: boolean;
}`);
const PIPE = "new ValidationPipe({ whitelist: true, transform: true })";

function application({ provider = "", ofClass = "", ofMethod = "", ofParameter = "" }, dto = DTO) {
  const source = `import { APP_PIPE } from "@nestjs/core"; import { Dto } from "./dto";
@Controller() ${ofClass}
class Users {
  @Post(":id") ${ofMethod} take(@Param("id") id: number, @Body(${ofParameter}) dto: Dto) { return { id, ...dto }; }
}
@Module({ controllers: [Users], providers: [${provider && `{ provide: APP_PIPE, ${provider} }`}] })
export class App {}`;
  const imports = source.includes("ValidationPipe(") ? "" : 'import { ValidationPipe } from "@nestjs/common";';
  return { "dto.ts": dto, "app.ts": imports + withImports(source) };
}

/** The answer to each body: the JSON of a success, or else the status. */
async function answers(files, bodies) {
  const app = await NestFactory.create(load(files, "app.ts").App, { logger: false });
  await app.listen(0, "127.0.0.1");
  try {
    const url = `${await app.getUrl()}/7`;
    const headers = { "content-type": "application/json" };
    const responses = await Promise.all(
      bodies.map((body) => fetch(url, { method: "POST", headers, body: JSON.stringify(body) })),
    );
    return await Promise.all(responses.map((each) => (each.ok ? each.json() : each.status)));
  } finally {
    await app.close();
  }
}

const BODIES = [
  { user_name: "a", age: "5", password: "secret", admin: true },
  { user_name: "a", age: "x" },
];
const VALUE = { name: "a", age: 5, password: "secret" };

test.each([
  [{ provider: `useValue: ${PIPE}` }, 7],
  [{ provider: `useFactory: () => ${PIPE}` }, 7],
  [{ ofClass: `@UsePipes(${PIPE})` }, 7],
  [{ ofMethod: `@UsePipes(${PIPE})` }, 7],
  [{ ofParameter: PIPE }, "7"],
])("%j answers as before", async (binding, id) => {
  const files = application(binding);
  const { after } = await migrated(files);
  expect(after["app.ts"]).toContain("new WireclassPipe(");
  for (const version of [files, after]) expect(await answers(version, BODIES)).toEqual([{ id, ...VALUE }, 400]);
});

const PLAIN = withImports("export class Dto { @IsString() name: string; @IsOptional() @IsInt() age?: number; }");

test.each([
  [{ provider: "useClass: ValidationPipe" }, "7"],
  [{ ofMethod: "@UsePipes(ValidationPipe)" }, "7"],
  [{ provider: `useValue: ${PIPE}`, ofMethod: `@UsePipes(${PIPE})` }, 7],
])("%j answers as before", async (binding, id) => {
  const files = application(binding, PLAIN);
  const { after } = await migrated(files);
  expect(after["app.ts"]).toContain("new WireclassPipe(");
  for (const version of [files, after])
    expect(await answers(version, [{ name: "a" }, { name: 1 }])).toEqual([{ id, name: "a" }, 400]);
});

test.each([
  ["transform: true", "whitelist: true, forbidNonWhitelisted: true"],
  ["whitelist: true, forbidNonWhitelisted: true", "transform: true"],
])("a global pipe with %s and a local one with %s treat an unknown key as before", async (first, second) => {
  const pipe = (options) => `new ValidationPipe({ ${options} })`;
  const files = application({ provider: `useValue: ${pipe(first)}`, ofMethod: `@UsePipes(${pipe(second)})` }, PLAIN);
  const bodies = [{ name: "a" }, { name: "a", extra: 1 }];
  expect(await answers((await migrated(files)).after, bodies)).toEqual(await answers(files, bodies));
});

test("the report says that a second pipe no longer gets the first one's result", async () => {
  const files = application(
    { provider: `useValue: ${PIPE}`, ofMethod: `@UsePipes(${PIPE})` },
    withImports('export class Dto { @Transform(({ value }) => value + "!") @IsString() name: string; }'),
  );
  const { after, report } = await migrated(files);
  expect(await answers(files, [{ name: "a" }])).toEqual([{ id: 7, name: "a!!" }]);
  expect(await answers(after, [{ name: "a" }])).toEqual([{ id: 7, name: "a!" }]);
  expect(report).toMatch(/app\.ts:\d+: Dto: two pipes read it here/);
});
