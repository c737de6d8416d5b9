// Sources that are hard to print. The tests here load their modules, and the matrix compiles them.

const ESCAPE = "globalThis.escaped = true";

/** Text that tries to end a comment, a string or a pattern, or to give the compiler an order. */
export const HOSTILE = [
  `*/ ${ESCAPE}; /*`,
  `**// ${ESCAPE}`,
  ...["\n", "\r", "\u2028", "\u2029"].map((end) => `a${end}${ESCAPE}; //`),
  ...['"', "'", "`", '\\"', "/"].map((end) => `${end} + (${ESCAPE}) + ${end}`),
  `$\{${ESCAPE}}`,
  "\\",
  "@ts-expect-error",
  "\ud800\0",
  "__proto__",
  "constructor",
];

const eachText = (make: (text: string) => unknown) => Object.fromEntries(HOSTILE.map((text) => [text, make(text)]));
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });

export const HOSTILE_SCHEMA = {
  $defs: {
    ...eachText((text) => ({ title: text, description: text, properties: { a: { const: text } } })),
    Keys: { properties: eachText((text) => ({ type: "string", description: text, default: text })) },
    Values: { enum: HOSTILE },
    Defaults: { properties: eachText((text) => ({ type: "object", default: { [text]: text } })) },
    Required: { required: HOSTILE, properties: eachText((text) => ({ default: text })) },
    Formats: { properties: eachText((text) => ({ type: "string", format: text })) },
    Types: { properties: eachText((text) => ({ type: text })) },
    References: { properties: eachText((text) => ({ $ref: text })) },
    Patterns: { properties: eachText((text) => ({ pattern: text, allOf: [{ pattern: `${text}$` }] })) },
    Bounds: {
      properties: eachText((text) => ({
        type: ["integer", "string"],
        minimum: text,
        multipleOf: text,
        maxLength: text,
      })),
    },
    Tags: {
      oneOf: HOSTILE.map((text) => ({ properties: { [HOSTILE[0]]: { const: text } } })),
      discriminator: { propertyName: HOSTILE[0] },
    },
  },
};

/** Names that the module needs for itself, and every kind of recursion. */
export const TANGLED_SCHEMA = {
  $defs: {
    ...Object.fromEntries(
      ["Date", "Error", "Model", "t", "field", "Record", "Math", "class", "2fa", "a.b", "AB", "XMLConfig"].map(
        (name) => [
          name,
          {
            properties: {
              at: { type: "string", format: "date-time" },
              step: { multipleOf: 0.05 },
              inner: { required: ["a"] },
            },
          },
        ],
      ),
    ),
    Base: { properties: { child: ref("Child"), children: { items: ref("Child") }, either: ref("Either") } },
    Child: { allOf: [ref("Base"), { properties: { base: ref("Base") } }] },
    Either: { anyOf: [ref("Child"), ref("Table"), { type: "null" }] },
    Table: { additionalProperties: ref("Cell") },
    Cell: { anyOf: [{ type: "string" }, ref("Table"), { items: ref("Cell") }] },
    Checked: {
      properties: {
        id: { type: ["integer", "null"], format: "int64", minimum: 1, multipleOf: 2, default: 2 },
        tags: { type: ["array", "null"], items: { type: "string" }, uniqueItems: true, default: null },
        pair: { prefixItems: [{ type: "string" }, { type: "number" }], items: false, default: ["a"] },
      },
    },
    Itself: ref("Itself"),
  },
};

export const TANGLED_TYPES = `
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Entry = string | Folder;
export interface Folder { [name: string]: Entry }
export interface Base { child?: Child; map: Map<string, Child>; pair: [Base, number?] }
export interface Child extends Base { parent: Base | null; "a-b": Level.High; toJSON: string }
export enum Level { Low, High = 5, "very high" }
export interface Date { day: number }
export interface SVGPaint { stops: { offset: number }[] }
interface Growing<T> { a: Growing<T[]>; b: Growing<{ t: T }>; c: Growing<ReturnType<T>> }
export type Grown = Growing<string>;
`;
