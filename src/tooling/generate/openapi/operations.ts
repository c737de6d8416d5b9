// Reads the `paths` and `webhooks` of an OpenAPI document into a list of operations. It follows every reference but
// those of schemas.

import { quote } from "../../../runtime/core/messages.js";
import type { Note } from "../module/form.js";
import { shortList } from "../module/text.js";
import { type Documents, stemOf } from "../schema/documents.js";
import type { Schema } from "../schema/schema.js";

/** How a body is encoded, in the order of preference where an operation offers several. */
const MEDIA = [
  ["json", /^application\/json$/],
  ["json", /[/+]json$/],
  ["form", /^application\/x-www-form-urlencoded$/],
  ["multipart", /^multipart\/form-data$/],
  ["json", /^(?:\*|application)\/\*$/],
] as const;

const METHODS = /^(?:get|put|post|delete|options|head|patch|trace|query)$/;

/** The request body or one response. */
export interface Content {
  readonly encoding: (typeof MEDIA)[number][0];
  /** The media type object, which has the `schema`. */
  readonly media: Schema;
  readonly schema: Schema;
  /** Its name, if it is a component that several operations may share. */
  readonly sharedAs: string | undefined;
}

export interface Parameter {
  readonly key: string;
  readonly location: string;
  /** The parameter object. */
  readonly place: Schema;
  readonly schema: Schema | undefined;
  readonly sharedAs: string | undefined;
}

export interface Operation {
  readonly id: string | undefined;
  readonly method: string;
  /** The URL's path, or the name of a webhook. */
  readonly path: string;
  readonly place: Schema;
  readonly parameters: readonly Parameter[];
  readonly body: Content | undefined;
  /** By status, for the responses that can have a model. */
  readonly responses: ReadonlyMap<string, Content>;
  /** The status of the usual response: the first success that has a model. */
  readonly mainStatus: string | undefined;
  /** The parts of the operation that get no model. */
  readonly notes: Note[];
}

/** What messages and comments call an operation: `GET /pets/{id}`. */
export const routeOf = ({ method, path }: Pick<Operation, "method" | "path">): string =>
  `${method.toUpperCase()} ${path}`;

/** Every schema that an operation's models are made from. */
export function schemasIn({ parameters, body, responses }: Operation): Schema[] {
  return [...parameters, body, ...responses.values()].flatMap((each) => each?.schema ?? []);
}

/** Reads the parts of one path or operation, and notes those that it has to leave out. */
class PartReader {
  readonly notes: Note[] = [];

  constructor(
    private readonly documents: Documents,
    private readonly subject: string,
  ) {}

  warn(place: Schema, text: string, kind: string): undefined {
    this.notes.push(place.warning(`${this.subject}: ${text}`, kind));
  }

  /** What an object's `$ref` leads to in the end, or the object itself if it has none. */
  async follow(start: Schema | undefined): Promise<Schema | undefined> {
    const seen = new Set<Schema>();
    let place = start;
    for (let reference = place?.text("$ref"); place && reference; reference = place.text("$ref")) {
      const target = seen.has(place) ? "points to itself" : await this.documents.resolve(reference, place);
      if (typeof target === "string") {
        const text = `the "$ref" ${JSON.stringify(reference)} ${target}, so that part has no model`;
        return this.warn(place, text, `lost part ${target}`);
      }
      seen.add(place);
      place = target;
    }
    return place;
  }

  async content(stated: Schema | undefined, noun: "request body" | "response"): Promise<Content | undefined> {
    const place = await this.follow(stated);
    const offered = place?.children("content") ?? [];
    if (!place || !offered.length) return undefined;
    for (const [encoding, pattern] of MEDIA) {
      const media = offered.find((each) => each.has("schema") && pattern.test(mediaTypeOf(each)));
      const schema = media?.at("schema");
      if (media && schema) return { encoding, media, schema, sharedAs: sharedName(place, stated) };
    }
    const hasSchema = offered.some((each) => each.has("schema"));
    const reason = hasSchema ? `is ${shortList(offered.map(({ key }) => key))}` : "has no schema";
    return this.warn(place, `a ${noun} ${reason}, so it has no model`, `${noun} ${hasSchema}`);
  }

  /** A later parameter replaces an earlier one of the same name and location, as an operation's does its path's. */
  async parameters(stated: readonly Schema[]): Promise<Parameter[]> {
    const found = new Map<string, Parameter>();
    for (const each of stated) {
      const place = await this.follow(each);
      if (!place) continue;
      const [key, location] = [place.text("name"), place.text("in")];
      if (!key || !location) {
        this.warn(place, 'a parameter needs "name" and "in", so this one is left out', "bad parameter");
      } else if (location === "path" || location === "query") {
        const schema = place.at("schema") ?? place.children("content")[0]?.at("schema");
        found.set(`${location} ${key}`, { key, location, place, schema, sharedAs: sharedName(place, each) });
      } else {
        const text = `the ${location} parameter ${quote(key)} is left out; only path and query parameters get a model`;
        this.warn(place, text, "other parameter");
      }
    }
    return [...found.values()];
  }
}

/** A media type without its parameters, such as `; charset=utf-8`. */
export const mediaTypeOf = ({ key }: Schema): string => key.replace(/\s*;.*/, "").toLowerCase();

function sharedName(place: Schema, reference: Schema | undefined): string | undefined {
  // A reference into another operation ends in a status, an index or `requestBody`, which name nothing.
  if (place === reference || /#\/paths\//.test(place.where)) return undefined;
  return place.parent ? place.key : stemOf(place.key);
}

async function operationAt(stated: Schema, item: Schema, path: string, reader: PartReader): Promise<Operation> {
  const place = (await reader.follow(stated)) ?? stated;
  const parameters = await reader.parameters([...item.children("parameters"), ...place.children("parameters")]);
  const body = await reader.content(place.at("requestBody"), "request body");
  const statuses = place.children("responses").filter(({ key }) => !key.startsWith("x-"));
  const responses = new Map<string, Content>();
  for (const status of statuses) {
    const content = await reader.content(status, "response");
    if (content) responses.set(status.key, content);
  }
  for (const callback of place.children("callbacks")) {
    reader.warn(callback, `the callback ${quote(callback.key)} has no models`, "callback");
  }
  // Beside a success, `default` describes the errors.
  const successes = statuses.flatMap(({ key }) => (key.startsWith("2") ? key : []));
  const mainStatus = (successes.length ? successes : ["default"]).find((status) => responses.has(status));
  const { notes } = reader;
  return {
    id: place.text("operationId"),
    method: stated.key,
    path,
    place,
    parameters,
    body,
    responses,
    mainStatus,
    notes,
  };
}

/** The operations of a document, in its order, and a note for each path that cannot be read. */
export async function operationsOf(
  root: Schema,
  documents: Documents,
): Promise<{ operations: Operation[]; notes: Note[] }> {
  const operations: Operation[] = [];
  const notes: Note[] = [];
  for (const table of ["paths", "webhooks"]) {
    const outer = new PartReader(documents, table);
    for (const stated of (await outer.follow(root.at(table)))?.children() ?? []) {
      if (stated.key.startsWith("x-")) continue;
      const item = await outer.follow(stated);
      for (const each of item?.children().filter(({ key }) => METHODS.test(key)) ?? []) {
        const reader = new PartReader(documents, routeOf({ method: each.key, path: stated.key }));
        operations.push(await operationAt(each, item as Schema, stated.key, reader));
      }
    }
    notes.push(...outer.notes);
  }
  return { operations, notes };
}
