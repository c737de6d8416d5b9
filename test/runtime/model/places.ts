import { issuesOf, writeIssuesOf } from "../../support/issues.js";

/** Issues in short: `"missing at owner.login"`. */
export const placesOf = (issues) => issues.map(({ code, path }) => `${code} at ${path.join(".") || "$"}`);

/** Where reading an already parsed value goes wrong. */
export const refusals = (type, value, options?) => placesOf(issuesOf(type, value, options));

/** Where writing a value goes wrong. */
export const writeRefusals = (value, options?) => placesOf(writeIssuesOf(value, options));
