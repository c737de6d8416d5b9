import type { INestApplication } from "@nestjs/common";
import { type OpenAPIObject, type SwaggerDocumentOptions, SwaggerModule } from "@nestjs/swagger";
import { Components } from "./components.js";
import { withComponents } from "./references.js";
import { Scan } from "./scan.js";

/**
 * Replaces `SwaggerModule.createDocument`, and adds the schema of every model in a body, a query, a parameter or a
 * response. If a model's request and response schemas differ, they are named `UserInput` and `User`. Call it after
 * `useGlobalPipes`, because the pipe's options affect the request schemas.
 *
 * A field with an `encoder` has no `type` in a response, because the encoder could return anything. To document the
 * type, use `t.custom(String, { encoder, decoder })` instead.
 */
export function createDocument(
  app: INestApplication,
  config: Omit<OpenAPIObject, "paths">,
  options?: SwaggerDocumentOptions,
): OpenAPIObject {
  const components = new Components((config.openapi ?? "3.0").startsWith("3.0") ? "openapi-3.0" : "openapi-3.1");
  const scan = new Scan(app, components);
  const document = scan.during(() => SwaggerModule.createDocument(app, config, options));
  return withComponents(document, scan.classes, components);
}
