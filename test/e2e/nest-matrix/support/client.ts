import Ajv07 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

/** Sends a request. A body that is no string or form is sent as JSON. */
export async function send(url: string, body?: unknown, method = body === undefined ? "GET" : "POST") {
  const isJSON = body !== undefined && typeof body !== "string" && !(body instanceof URLSearchParams);
  const response = await fetch(url, {
    method,
    body: isJSON ? JSON.stringify(body) : (body as string),
    headers: isJSON ? { "content-type": "application/json" } : {},
  });
  const text = await response.text();
  return { status: response.status, text, body: text ? JSON.parse(text) : undefined };
}

/** Ajv's verdicts under the schemas of an OpenAPI document. */
export function checkerOf(document) {
  const Ajv = document.openapi.startsWith("3.0") ? Ajv07 : Ajv2020;
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "api");
  const at = (path: string, ...steps: (string | number)[]) => {
    const pointer = ["paths", path, ...steps].map((step) => encodeURIComponent(`${step}`.replaceAll("/", "~1")));
    return ajv.compile({ $ref: `api#/${pointer.join("/")}` });
  };
  const json = ["content", "application/json", "schema"];
  return {
    request: (method: string, path: string, body: unknown) => at(path, method, "requestBody", ...json)(body),
    response: (method: string, path: string, status: number, body: unknown) =>
      at(path, method, "responses", status, ...json)(body),
  };
}
