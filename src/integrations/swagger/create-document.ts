import type { INestApplication } from "@nestjs/common";
import { type OpenAPIObject, type SwaggerDocumentOptions, SwaggerModule } from "@nestjs/swagger";
import { Components } from "./components.js";
import { withComponents } from "./references.js";
import { Scan } from "./scan.js";

/**
 * `SwaggerModule.createDocument`, with the true schema of every model in a body, a query, a parameter or a response.
 * Where a model's input and output differ and the document has both, the request's component is `UserInput`. Call it
 * after `useGlobalPipes`, since a pipe's options change what is read.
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
