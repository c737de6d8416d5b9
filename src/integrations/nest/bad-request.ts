import { BadRequestException } from "@nestjs/common";
import { forClient } from "../../formats/json-schema/client-issue.js";
import type { DecodeError } from "../../runtime/core/errors.js";
import { formatPath } from "../../runtime/core/messages.js";

/** Creates the 400 for an invalid request. */
export function badRequest(error: DecodeError): BadRequestException {
  const issues = error.issues.map(forClient);
  // Clients of Nest's own ValidationPipe expect `message` to be a list of strings.
  const message = issues.map((issue) => `${formatPath(issue.path)}: ${issue.message}`);
  return new BadRequestException({ statusCode: 400, error: "Bad Request", message, issues }, { cause: error });
}
