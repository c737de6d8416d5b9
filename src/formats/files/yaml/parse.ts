import type * as Yaml from "yaml";
import { Abort, type Context, tooDeep } from "../../../runtime/core/context.js";
import type { IssueCode, Path } from "../../../runtime/core/errors.js";
import { type Dictionary, isObject, setOwn } from "../../../runtime/core/objects.js";
import { syntaxError, syntaxIssue } from "../../../runtime/json/position.js";
import { isUnsafe } from "../../../runtime/types/numbers/digits.js";
import { type Parsed, parserMessage } from "../wire.js";

/** Aliases may repeat this many characters, or a hundred times the file if that is more. */
const MAX_REPEATED = 2 ** 22;
const KNOWN_TAG = /^(?:!|tag:yaml\.org,2002:(?:str|int|float|bool|null|binary|timestamp|map|seq|set|merge))$/;
const RADIX_PREFIXES: Readonly<Record<string, string>> = { HEX: "0x", OCT: "0o", BIN: "0b" };

/** YAML's timestamp: a day, a T or spaces, a time, and perhaps spaces and a zone. */
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:T|[ \t]+)(\d\d?)(:\d\d:\d\d(?:\.\d+)?)(?:[ \t]*(?:(Z)|([-+])(\d\d?)(:\d\d)?))?$/i;

/** The library rejects `!!float 1`, although YAML allows it. */
const WHOLE_FLOAT: Yaml.ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^[-+]?\d+$/,
  resolve: Number,
};

/** A timestamp as RFC 3339 spells it, with no zone where it had none. Other text is given back as it is. */
function asRfc3339(text: string): string {
  const [, year, month, day, hour, rest, utc, sign, hours, minutes = ":00"] = TIMESTAMP.exec(text) ?? [];
  const two = (digits = ""): string => digits.padStart(2, "0");
  const zone = utc ? "Z" : sign ? sign + two(hours) + minutes : "";
  return year ? `${year}-${two(month)}-${two(day)}T${two(hour)}${rest}${zone}` : text;
}

/** The tokens of the text. The depth is checked here, before the library recurses over them. */
function* tokensOf({ Lexer, Parser }: typeof Yaml, text: string, maxDepth: number): Generator<Yaml.CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > maxDepth + 2) throw tooDeep([], maxDepth);
  }
  yield* parser.end();
}

/** The root of the only document that is not empty. */
function rootOf(library: typeof Yaml, text: string, maxDepth: number): Yaml.ParsedNode {
  // The library's own check of keys takes quadratic time.
  const composer = new library.Composer({ uniqueKeys: false, customTags: [WHOLE_FLOAT] });
  let root: Yaml.ParsedNode | undefined;
  for (const { contents, errors, warnings } of composer.compose(tokensOf(library, text, maxDepth), true, text.length)) {
    const error = errors[0] ?? warnings.find(({ code }) => /TAG_RESOLVE_FAILED|BAD_COLLECTION_TYPE/.test(code));
    if (error) {
      const { line = 1, column = 1 } = syntaxError(text, error.pos[0], "").issue;
      // The message quotes the text after its colon, and that text may hold an excluded field.
      throw new Abort(syntaxIssue(line, column, parserMessage(error.message.replace(/: .*/s, ""), text, line)));
    }
    if (!contents || contents.range[0] === contents.range[1]) continue;
    if (root) throw syntaxError(text, contents.range[0], "there are several documents; a file must hold one");
    root = contents;
  }
  if (!root) throw syntaxError(text, text.length, "the input is empty");
  return root;
}

function scalarOf({ value, source, format = "" }: Yaml.Scalar.Parsed): unknown {
  // A timestamp stays text, for its type to check against the calendar.
  if (value instanceof Date || typeof value === "symbol") return source;
  if (value instanceof Uint8Array) return source.replace(/\s/g, "");
  if (typeof value !== "number" || !isUnsafe(value)) return value;
  // The types recover plain digits from the spelling, but not those of another base or with separators.
  const prefix = RADIX_PREFIXES[format];
  if (format === "TIME") return source;
  if (!prefix && !/^[-+]?\d+_[\d_]*$/.test(source)) return value;
  const magnitude = BigInt((prefix ?? "") + source.replace(/^[-+]?(?:0[xob])?|_/g, ""));
  return value < 0 ? -magnitude : magnitude;
}

/** Parses YAML to JSON data. It rejects what JSON cannot hold, which the library would drop or change. */
export function parseYaml(library: typeof Yaml, text: string, at: Context): Parsed {
  const { isAlias, isMap, isScalar, isSeq } = library;
  /** An anchor has no value until its node has ended. `length` is that of its text, with aliases expanded. */
  const anchors = new Map<string, { parsed?: Parsed; length: number }>();
  const path: Path = [];
  let repeated = 0;

  function abort(code: IssueCode, node: Yaml.ParsedNode, problem: string): never {
    const { issue } = syntaxError(text, node.range[0], problem);
    throw new Abort({ ...issue, path: [...path], code, rule: code });
  }

  function alias(node: Yaml.Alias.Parsed): Parsed {
    const { parsed, length } = anchors.get(node.source) ?? abort("syntax", node, "this alias has no anchor before it");
    if (!parsed) abort("cycle", node, "this alias is inside the anchor that it refers to");
    repeated += length;
    if (repeated > Math.max(MAX_REPEATED, text.length * 100)) abort("limit", node, "the aliases repeat too much text");
    return parsed;
  }

  function child(step: string | number, node: Yaml.ParsedNode | null): Parsed {
    path.push(step);
    const parsed = convert(node);
    path.pop();
    return parsed;
  }

  function list(nodes: readonly (Yaml.ParsedNode | null)[]): Parsed {
    const items = nodes.map((node, index) => child(index, node));
    return { wire: items.map((item) => item.wire), spelling: items.map((item) => item.spelling) };
  }

  function mapping({ items }: Yaml.YAMLMap.Parsed): Parsed {
    const wire: Dictionary = {};
    const spelling: Dictionary = {};
    const ownKeys = new Set<string>();
    const set = (key: string, value: unknown, spelled: unknown): void => {
      setOwn(wire, key, value);
      setOwn(spelling, key, spelled);
    };
    for (const { key: keyNode, value } of items) {
      // A key is the text that was typed, so 1.10 and 007 stay as they are.
      const { wire: keyValue, spelling: typed } = convert(keyNode);
      const key = typeof keyValue === "string" ? keyValue : typed;
      if (typeof key !== "string") abort("type", keyNode, "a key must be a scalar; is this a {{ template }}?");
      if (key === "<<" && isScalar(keyNode) && keyNode.type === "PLAIN") {
        const merged = convert(value);
        const spellings = [merged.spelling].flat() as Dictionary[];
        for (const [index, source] of [merged.wire].flat().entries()) {
          if (!isObject(source)) abort("type", keyNode, "the value of << must be a mapping, or a list of mappings");
          for (const name of Object.keys(source)) {
            if (!Object.hasOwn(wire, name)) set(name, source[name], spellings[index]?.[name]);
          }
        }
        continue;
      }
      if (ownKeys.has(key)) {
        path.push(key);
        abort("duplicate_key", keyNode, "this key appears more than once");
      }
      ownKeys.add(key);
      const parsed = child(key, value);
      set(key, parsed.wire, parsed.spelling);
    }
    return { wire, spelling };
  }

  function content(node: Yaml.ParsedNode): Parsed {
    if (isAlias(node)) return alias(node);
    if (node.tag && !KNOWN_TAG.test(node.tag)) abort("type", node, "this YAML tag is not supported");
    if (isSeq(node)) return list(node.items as Yaml.ParsedNode[]);
    if (isMap(node)) return node.tag?.endsWith(":set") ? list(node.items.map((pair) => pair.key)) : mapping(node);
    // A no-break space looks like indentation, but would leave the key at the level above.
    if (text[node.range[0]] === "\xa0") abort("syntax", node, "this is a no-break space, U+00A0; use plain spaces");
    // In quotes, or tagged as a string, it is text like any other.
    const mayBeTimestamp = node.tag ? node.tag.endsWith(":timestamp") : node.type === "PLAIN";
    return { wire: scalarOf(node), spelling: mayBeTimestamp ? asRfc3339(node.source) : node.source };
  }

  function convert(node: Yaml.ParsedNode | null): Parsed {
    if (!node) return { wire: null, spelling: "" };
    if (!node.anchor) return content(node);
    const anchor: { parsed?: Parsed; length: number } = { length: 0 };
    const repeatedBefore = repeated;
    anchors.set(node.anchor, anchor);
    anchor.parsed = content(node);
    anchor.length = node.range[1] - node.range[0] + repeated - repeatedBefore;
    return anchor.parsed;
  }

  return convert(rootOf(library, text, at.maxDepth));
}
