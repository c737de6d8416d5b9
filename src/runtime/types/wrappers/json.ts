import { Abort, type Context, tooDeep } from "../../core/context.js";
import { explain } from "../../core/messages.js";
import type { Scope, Trials } from "../../core/scope.js";
import { type Codec, FAIL, type Infer, STRING, type Type, type TypeLike } from "../../core/type.js";
import { numberTextIn, parseDocument } from "../../json/document.js";
import { Digits, print } from "../../json/print.js";
import { resolver } from "../resolve.js";
import { stringType } from "../strings/string.js";

/** Parses the text. A syntax error is reported as one invalid value, so the rest of the document is still read. */
function parse(text: string, at: Context): unknown {
  const before = at.issues.length;
  try {
    const wire = parseDocument(text, at.forKeys());
    return at.issues.length > before ? FAIL : wire;
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    if (thrown.issue.code === "limit") throw tooDeep(at.path.slice(0, at.shown), at.maxDepth);
    // The parser's message quotes a character of the text, which may be secret.
    return at.file("value", "must be valid JSON", { hint: at.secret ? "" : explain(thrown.issue), rule: "json" });
  }
}

const parsedInUnion = /* @__PURE__ */ new WeakMap<Trials, Map<string, unknown>>();

/** Unions cache results by object identity. Parsing a new tree for each member would make nested unions exponential. */
function parseOnce(text: string, at: Context): unknown {
  if (!at.trials) return parse(text, at);
  const trees = parsedInUnion.get(at.trials) ?? new Map<string, unknown>();
  const wire = trees.get(text) ?? parse(text, at);
  if (wire !== FAIL) parsedInUnion.set(at.trials, trees.set(text, wire));
  return wire;
}

function readInside(type: Codec, given: unknown, at: Context): unknown {
  if (typeof given === "object" && given) return at.wrongType("string", given, "t.json is for JSON inside a string");
  const text = stringType.read(given, at);
  const wire = text === FAIL ? FAIL : parseOnce(text, at);
  if (wire === FAIL) return FAIL;
  const depth = at.path.length;
  const inText = numberTextIn(text as string);
  const spelling: Scope["spelling"] = (path, value) => inText(path.slice(depth), value);
  return type.read(wire, at.with({ spelling }));
}

function writeInside(type: Codec, value: unknown, at: Context): unknown {
  let hasDigits = false;
  const bare = (digits: string): Digits => {
    hasDigits = true;
    return new Digits(digits);
  };
  const wire = type.write(value, at.with({ bare }));
  if (wire === undefined) return at.file("missing", "is required", { hint: "put t.optional outside t.json" });
  return wire === FAIL ? FAIL : print(wire, {}, hasDigits);
}

/**
 * A value that is serialized as JSON text inside a string, as in a queue message or a `text` column: `t.json(Order)`.
 * It is validated like any other value and loses no digits. The paths of issues continue inside it.
 */
export function json<const Inner extends TypeLike>(type: Inner): Type<Infer<Inner>> {
  const inner = resolver(type);
  const codec: Codec = {
    kind: "json",
    forms: STRING,
    parts: [type],
    read: (wire, at) => readInside(inner(), wire, at),
    write: (value, at) => writeInside(inner(), value, at),
  };
  return codec;
}
