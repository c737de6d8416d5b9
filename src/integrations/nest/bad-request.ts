import { BadRequestException } from "@nestjs/common";
import { forClient } from "../../formats/json-schema/client-issue.js";
import type { DecodeError } from "../../runtime/core/errors.js";
import { formatPath } from "../../runtime/core/messages.js";

/** The 400 for an error in a request. */
export function badRequest(error: DecodeError): BadRequestException {
  const issues = error.issues.map(forClient);
  // A list of strings is what clients of Nest's own ValidationPipe expect.
  const message = issues.map((issue) => `${formatPath(issue.path)}: ${issue.message}`);
  return new BadRequestException({ statusCode: 400, error: "Bad Request", message, issues }, { cause: error });
}
