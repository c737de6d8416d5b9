// Runs a small Nest application before and after its migration, with the real class-validator and class-transformer.
import "reflect-metadata";
import * as common from "@nestjs/common";
import * as transformer from "class-transformer";
import * as validator from "class-validator";
import * as nest from "wireclass/nest";
import { loader, migrated } from "./project.js";

const EXPORTS = {
  "@nestjs/common": Object.keys(common).filter((name) => name !== "ValidationError"),
  "@nestjs/swagger": ["ApiProperty", "PartialType", "PickType", "OmitType", "IntersectionType"],
  "class-transformer": Object.keys(transformer),
  "class-validator": Object.keys(validator),
};

/** Some source, after the imports of the library names that it calls. The imports take one line. */
export function withImports(source) {
  const used = new Set(source.match(/(?<![.\w])(?<!function |^ +)\w+(?=\()/gm));
  const imports = Object.entries(EXPORTS).flatMap(([from, all]) => {
    const names = all.filter((name) => used.has(name));
    return names.length ? `import { ${names.join(", ")} } from "${from}";` : [];
  });
  return `${imports.join(" ")}\n${source}\n`;
}

export const load = (files, name) => loader(files, { "wireclass/nest": nest })(name);

/** Sets an application up from its `main.ts`. The result has the global pipe and interceptor. */
export function startApplication(files) {
  const loadFile = loader(files, { "wireclass/nest": nest });
  const app = {
    load: loadFile,
    useGlobalPipes: (pipe) => Object.assign(app, { pipe }),
    useGlobalInterceptors: (serializer) => Object.assign(app, { serializer }),
  };
  loadFile("main.ts").setUp(app);
  return app;
}

/** A function that sends a body to the class `Dto`. It returns the value that the handler gets, or else the status. */
function senderFor(files) {
  const app = startApplication(files);
  return async (body) => {
    try {
      return await app.pipe.transform(structuredClone(body), { type: "body", metatype: app.load("dto.ts").Dto });
    } catch (thrown) {
      if (!thrown.getStatus) throw thrown;
      return thrown.getStatus();
    }
  };
}

/** Migrates an application whose one route takes the class `Dto` of `source`. */
export async function migratedApplication(source, pipe = "whitelist: true, transform: true", setUp = "") {
  const files = {
    "dto.ts": withImports(source),
    "controller.ts": withImports('import { Dto } from "./dto";\nexport class Controller { take(@Body() dto: Dto) {} }'),
    "main.ts": withImports(
      `export function setUp(app: any) {\n  app.useGlobalPipes(new ValidationPipe({ ${pipe} }));${setUp}\n}`,
    ),
  };
  const result = await migrated(files);
  return { ...result, files, old: senderFor(files), send: senderFor(result.after) };
}
