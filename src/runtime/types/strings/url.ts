import type { Context } from "../../core/context.js";
import { joinWithOr } from "../../core/messages.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Fail, STRING, type Type } from "../../core/type.js";
import { refine } from "../wrappers/refine.js";
import { stringType, textOnly } from "./string.js";

/** The user and host of a scheme whose hosts go through Punycode, which takes quadratic time. */
const AUTHORITY = /^\W*(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i;

/** Far longer than any DNS name, even a percent-encoded one. */
const MAX_HOST = 1024;

function parse(text: string): URL | undefined {
  if (text.length > MAX_HOST) {
    // The URL parser ignores these characters anywhere in the text.
    const [, authority = ""] = AUTHORITY.exec(text.replace(/[\t\n\r]+/g, "")) ?? [];
    if (authority.length - authority.lastIndexOf("@") > MAX_HOST) return undefined;
  }
  // Avoid URL.canParse: in Node 20, once it is optimised, it rejects some Latin-1 hosts.
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

function readUrl(text: string, at: Context): URL | Fail {
  return parse(text) ?? at.badValue(text, "must be an absolute URL", "", "url");
}

/** A URL, written as its `href`. */
export const urlType: Codec<URL> = {
  kind: "url",
  forms: STRING,
  read: (wire, at) => (typeof wire === "string" ? readUrl(wire, at) : at.wrongType("URL", wire)),
  write(value, at) {
    if (!(value instanceof URL)) return at.wrongType("URL", value);
    return value.href.length > MAX_HOST && readUrl(value.href, at) === FAIL ? FAIL : value.href;
  },
};

/** Validation rules for a URL string. */
export interface UrlOptions {
  /** The schemes allowed, with no colon; `["http", "https"]` by default. */
  protocols?: readonly string[] | undefined;
}

export interface UrlStringCodec extends Codec<string> {
  /** In lower case. */
  readonly protocols: readonly string[];
}

/** Whether a URL parser would have to repair the text. It is kept as is, and another parser may read it otherwise. */
function needsRepair(text: string, { host, protocol }: URL): boolean {
  return /[\s\p{Cc}\\]/u.test(text) || (host !== "" && !/^\/\/[^/]/.test(text.slice(protocol.length)));
}

/** An absolute URL, kept as an unchanged string: `t.url({ protocols: ["https"] })`. For a `URL` object, use `URL`. */
export function url(options: UrlOptions = {}): Type<string> {
  let problem = optionProblem(options, { protocols: "string[]" });
  const protocols = ((!problem && options.protocols) || ["http", "https"]).map((name) => name.toLowerCase());
  if (!protocols.length || !protocols.every((name) => /^[a-z][a-z\d+.-]*$/.test(name))) {
    problem = 'protocols must be one or more schemes with no colon, such as ["https"]';
  }
  const refined = refine(textOnly(stringType), (text, at) => {
    const parsed = parse(text);
    if (parsed && !needsRepair(text, parsed) && protocols.includes(parsed.protocol.slice(0, -1))) return;
    const message = `must be a valid URL that starts with ${joinWithOr(protocols.map((name) => `${name}:`))}`;
    at.badValue(text, message, "", "url", { protocols: [...protocols] });
  });
  return { ...refined, kind: "href", protocols, problem } as UrlStringCodec;
}
