// One case for each rule, or for each way that a rule is worded: as the person reads it, as the programmer does, and
// in German, from `rule` and `params` alone.
import { expect, test } from "vitest";
import { define, Model, t, tryFromJSON } from "wireclass";
import { readPage } from "../../support/docs-markdown.js";
import { writeIssuesOf } from "../../support/issues.js";

const KINDS = {
  string: "ein Text",
  number: "eine Zahl",
  boolean: "ein Wahrheitswert",
  date: "ein Datum",
  array: "eine Liste",
};
const oneOf = ({ values = [], expected = [] }) =>
  `muss ${[...values.map((value) => `„${value}“`), ...expected.map((kind) => KINDS[kind])].join(" oder ")} sein`;

const GERMAN = {
  type: oneOf,
  oneOf,
  minLength: ({ minLength }) => `braucht mindestens ${minLength} Zeichen`,
  maxLength: ({ maxLength }) => `darf höchstens ${maxLength} Zeichen haben`,
  min: ({ min }) => `muss mindestens ${min} sein`,
  max: ({ max }) => `darf höchstens ${max} sein`,
  minItems: ({ minItems }) => `braucht mindestens ${minItems} Einträge`,
  maxItems: ({ maxItems }) => `darf höchstens ${maxItems} Einträge haben`,
  exclusiveMin: ({ exclusiveMin }) => `muss größer als ${exclusiveMin} sein`,
  exclusiveMax: ({ exclusiveMax }) => `muss kleiner als ${exclusiveMax} sein`,
  multipleOf: ({ multipleOf }) => `muss ein Vielfaches von ${multipleOf} sein`,
  scale: ({ scale }) => `darf höchstens ${scale} Nachkommastellen haben`,
  unique: () => "kommt doppelt vor",
  flags: ({ flags }) => `muss aus ${flags.join(" und ")} bestehen`,
  check: () => "wurde abgelehnt",
  isoDate: () => "muss ein Tag sein",
  isoDateTime: () => "muss ein Zeitpunkt sein",
  newlines: () => "darf keinen Wagenrücklauf enthalten",
  pattern: ({ pattern }) => `muss zu ${pattern} passen`,
  integer: () => "muss eine ganze Zahl sein",
  decimal: () => "muss eine Dezimalzahl sein",
  email: () => "muss eine E-Mail-Adresse sein",
  uuid: () => "muss eine UUID sein",
  time: () => "muss eine Uhrzeit sein",
  duration: () => "muss eine Dauer sein",
  json: () => "muss JSON sein",
  date: ({ example }) => `muss ein Datum wie ${example} sein`,
  url: ({ protocols }) => `muss eine Adresse${protocols ? ` mit ${protocols.join(" oder ")}` : ""} sein`,
  bytes: ({ encoding }) => `muss in ${encoding} kodiert sein`,
  maxSize: ({ maxSize }) => `darf höchstens ${maxSize} Byte groß sein`,
  types: ({ types }) => `muss vom Typ ${types.join(" oder ")} sein`,
  trim: () => "darf am Rand keine Leerzeichen haben",
  case: (params) => `muss ${params.case === "lower" ? "klein" : "groß"} geschrieben sein`,
  separator: ({ separator }) => `darf kein „${separator}“ enthalten`,
  missing: (params) => (params.values ? `fehlt und ${oneOf(params)}` : "fehlt"),
  limit: (params) => `überschreitet die Grenze von ${Object.values(params)[0]}`,
  value: () => "ist ungültig",
  syntax: () => "ist nicht lesbar",
  unknown_key: () => "ist nicht erlaubt",
  duplicate_key: () => "kommt doppelt vor",
  cycle: () => "enthält sich selbst",
  custom: () => "wurde abgelehnt",
};

const german = ({ rule, params = {} }) => GERMAN[rule](params);

const reading =
  (type, input, options = {}) =>
  (message?) =>
    tryFromJSON(type, input, { ...options, message }).error.issues;
const value = (type, wire, options?) => reading(type, JSON.stringify(wire), options);
const writing =
  (type, given) =>
  (message = (issue) => issue.message) =>
    writeIssuesOf(given, { type }).map((issue) => ({ ...issue, message: message(issue) }));

const shape = t.union(t.object({ kind: t.literal("dot") }), t.object({ kind: t.literal("box") }));
const upload = new Blob(["hunter2"], { type: "text/plain" });
const loop = [];
loop.push(loop);
const Even = define(class extends Model {}, { n: { type: Number, validate: (n) => n % 2 === 0 } });

const GOT = 'got the string "hunter2"';

// biome-ignore format: one case to a line
const CASES = [
  [value(Number, "9.90"), "must be a number", 'got the string "9.90"; use { strict: false } to accept it', "muss eine Zahl sein"],
  [value(Date, 1717243200), "must be a date", 'got the number 1717243200; use t.date({ as: "seconds" }) or "milliseconds" to read a number', "muss ein Datum sein"],
  [value(t.email(), 5), "must be a string", "got the number 5", "muss ein Text sein"],
  [value(t.url(), true), "must be a string", "got the boolean true", "muss ein Text sein"],
  [value(t.union(t.literal("auto"), Boolean, [Number]), {}), 'must be "auto", a boolean or an array', "got an object", "muss „auto“ oder ein Wahrheitswert oder eine Liste sein"],
  [value(t.union(Number, t.literal("auto")), "hunter2"), 'must be "auto" or a number', GOT, "muss „auto“ oder eine Zahl sein"],
  [value(t.enum(["open", "closed"]), "hunter2"), 'must be "open" or "closed"', GOT, "muss „open“ oder „closed“ sein"],
  [value(t.enum({ Open: 0, Closed: 1 }), "Open"), "must be 0 or 1", 'got the string "Open"; use { by: "name" } to read a name', "muss „0“ oder „1“ sein"],
  [value(t.enum({ Open: 0 }, { by: "name" }), 0), 'must be "Open"', 'got the number 0; remove { by: "name" } to read a value', "muss „Open“ sein"],
  [value(shape, { kind: "hunter2" }), 'must be "dot" or "box"', GOT, "muss „dot“ oder „box“ sein"],
  [value(shape, {}), 'is required, and must be "dot" or "box"', undefined, "fehlt und muss „dot“ oder „box“ sein"],
  [value(Even, {}), "is required", "use t.optional or a default if it may be missing", "fehlt"],
  [value(t.string({ minLength: 12 }), "hunter2"), "must be at least 12 characters long", GOT, "braucht mindestens 12 Zeichen"],
  [value(t.string({ maxLength: 5 }), "hunter2"), "must be at most 5 characters long", GOT, "darf höchstens 5 Zeichen haben"],
  [value(t.string({ pattern: /^\d+$/ }), "hunter2"), "is not in the right format", `${GOT}; it must match /^\\d+$/`, "muss zu ^\\d+$ passen"],
  [value(t.number({ min: 0 }), -1), "must be at least 0", "got the number -1", "muss mindestens 0 sein"],
  [value(t.integer({ max: 6 }), 9), "must be at most 6", "got the number 9", "darf höchstens 6 sein"],
  [value(t.number({ exclusiveMin: 0 }), 0), "must be greater than 0", "got the number 0", "muss größer als 0 sein"],
  [value(t.number({ exclusiveMax: 1 }), 1), "must be less than 1", "got the number 1", "muss kleiner als 1 sein"],
  [value(t.integer({ multipleOf: 5 }), 7), "must be a multiple of 5", "got the number 7", "muss ein Vielfaches von 5 sein"],
  [value(t.decimal({ scale: 2 }), "1.234"), "must have at most 2 decimal places", 'got the string "1.234"', "darf höchstens 2 Nachkommastellen haben"],
  [value(t.array(Number, { unique: true }), [1, 1]), "must not contain duplicates", "items 0 and 1 are equal", "kommt doppelt vor"],
  [value(t.enum({ A: 1, B: 2 }, { flags: true }), 4), "must be a combination of the flags 1, 2", "got the number 4", "muss aus 1 und 2 bestehen"],
  [value(t.check(String, () => false), "hunter2"), "is not valid", GOT, "wurde abgelehnt"],
  [value(t.isoDate(), "hunter2"), "must be a date such as 2030-12-31", GOT, "muss ein Tag sein"],
  [value(t.isoDateTime(), "hunter2"), "must be a date and time such as 2030-12-31T18:45:00Z", GOT, "muss ein Zeitpunkt sein"],
  [writing(t.string({ newlines: "lf" }), "a\r\nb"), "must have LF line endings", 'got the string "a\\r\\nb"; reading would change it', "darf keinen Wagenrücklauf enthalten"],
  [value(t.array(Number, { minItems: 2 }), [1]), "must have at least 2 items", "got 1", "braucht mindestens 2 Einträge"],
  [value(t.tuple(Number, Number), [1, 2, 3]), "must have at most 2 items", "got 3", "darf höchstens 2 Einträge haben"],
  [value(t.integer(), 1.5), "must be a whole number", "got 1.5", "muss eine ganze Zahl sein"],
  [value(BigInt, "hunter2"), "must be a whole number in plain digits", GOT, "muss eine ganze Zahl sein"],
  [value(t.decimal(), ".5"), "must be a decimal number such as 1234.56", 'got the string ".5"; use { strict: false } to accept it', "muss eine Dezimalzahl sein"],
  [value(t.email(), "hunter2"), "must be an email address", GOT, "muss eine E-Mail-Adresse sein"],
  [value(t.email(), "a@b.co "), "must be an email address", 'got the string "a@b.co "; it has white space around it', "muss eine E-Mail-Adresse sein"],
  [value(t.uuid(), "hunter2"), "must be a UUID, with its four hyphens", GOT, "muss eine UUID sein"],
  [value(t.time(), "hunter2"), "must be a time of day such as 14:45", GOT, "muss eine Uhrzeit sein"],
  [value(t.duration(), "hunter2"), "must be a duration such as PT1H30M", GOT, "muss eine Dauer sein"],
  [value(t.json(Number), "hunter2"), "must be valid JSON", 'line 1, column 1: expected a value, got "h"', "muss JSON sein"],
  [value(t.date({ pattern: "dd.MM.yyyy" }), "hunter2"), "must be a date such as 31.12.2030", `${GOT}; the pattern is dd.MM.yyyy`, "muss ein Datum wie 31.12.2030 sein"],
  [value(t.date({ as: "day" }), "2023-02-29"), "must be a date that is in the calendar", 'got the string "2023-02-29"', "muss ein Datum wie 2030-12-31 sein"],
  [value(URL, "hunter2"), "must be an absolute URL", GOT, "muss eine Adresse sein"],
  [value(t.url(), "hunter2"), "must be a valid URL that starts with http: or https:", GOT, "muss eine Adresse mit http oder https sein"],
  [value(t.bytes({ as: "hex" }), "hunter2"), "must be hex", GOT, "muss in hex kodiert sein"],
  [reading(t.file({ maxSize: 4 }), upload), "must be at most 4 bytes", undefined, "darf höchstens 4 Byte groß sein"],
  [reading(t.file({ types: ["image/*"] }), upload), "must be a file of type image/*", 'got the string "text/plain"', "muss vom Typ image/* sein"],
  [writing(t.string({ trim: true }), " a"), "must not start or end with white space", 'got the string " a"; reading would change it; normalize it first', "darf am Rand keine Leerzeichen haben"],
  [writing(t.string({ case: "upper" }), "hunter2"), "must be in upper case", `${GOT}; reading would change it; normalize it first`, "muss groß geschrieben sein"],
  [writing(t.separated(String, ";"), ["a;b"]), 'must not contain ";"', "it would read back as several items", "darf kein „;“ enthalten"],
  [value([[Number]], [[1]], { maxDepth: 1 }), "is nested more than 1 levels deep", "raise maxDepth to allow it", "überschreitet die Grenze von 1"],
  [value(String, "hunter2", { maxLength: 4 }), "is longer than 4 characters or bytes", "raise maxLength, or use wireclass/stream", "überschreitet die Grenze von 4"],
  [reading(BigInt, "1".repeat(5000)), "has too many digits", "a bigint may have 4300, of which 500 from an exponent", "überschreitet die Grenze von 4300"],
  [reading(Number, "9007199254740993"), "has too many digits", "got 9007199254740993; a number would change them; declare the field as BigInt", "ist ungültig"],
  [reading([Number], "[1,]"), 'line 1, column 4: expected a value, got "]"; JSON allows no trailing comma', undefined, "ist nicht lesbar"],
  [value(t.object({ coupon: t.optional(String) }), { cupon: "" }), "is not allowed", 'did you mean "coupon"? use { unknownKeys: "ignore" } to skip it', "ist nicht erlaubt"],
  [reading(Even, '{"n":2,"n":2}', { duplicateKeys: "reject" }), "appears more than once", undefined, "kommt doppelt vor"],
  [reading(t.unknown(), loop), "contains itself", "exclude the field that points back, or write an id there", "enthält sich selbst"],
  [value(Even, { n: 1 }), "is not valid", "validate rejected it", "wurde abgelehnt"],
];

test.each(CASES.map(([issuesBy, ...words]) => [...words, issuesBy]))(
  "%s (%s)",
  (message, hint, translation, issuesBy) => {
    expect(issuesBy().map((issue) => [issue.message, issue.hint])).toEqual([[message, hint]]);
    expect(issuesBy(({ rule, params }) => german({ rule, params }))).toMatchObject([{ message: translation }]);
  },
);

const issues = CASES.flatMap(([issuesBy]) => issuesBy());

test("the cases, the translation and the manual have the same rules", () => {
  const table = readPage("docs/guide/messages.md").split("| `rule` |")[1];
  const documented = table.match(/^\| `.*? \|/gm).flatMap((cell) => cell.match(/(?<=`)\w+(?=`)/g));
  expect(Object.keys(GERMAN).sort()).toEqual(documented.sort());
  expect([...new Set(issues.map(({ rule }) => rule))].sort()).toEqual(documented);
});

test("no message or params holds the input, or a name from the library", () => {
  for (const { message, params } of issues) {
    expect(message).not.toMatch(/hunter2|\bt\.|[a-z][A-Z]|[{}]|strict|lenient|validate|wireclass/);
    expect(JSON.stringify(params ?? {})).not.toContain("hunter2");
  }
});

test("an issue's params are its own to change", () => {
  const types = [t.enum(["a"]), t.url(), t.file({ types: ["image/png"] })];
  const read = () => tryFromJSON(t.tuple(...types), ["x", "x", upload]).error.issues.map(({ params }) => params);
  for (const params of read()) for (const list of Object.values(params)) list.length = 0;
  expect(read()).toEqual([{ values: ["a"] }, { protocols: ["http", "https"] }, { types: ["image/png"] }]);
});
