import { stat } from "node:fs/promises";
import { basename, posix, relative } from "node:path";
import { unescape as unescaped } from "node:querystring";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { FILE_FORMATS, formatNamedBy } from "../../../formats/files/extensions.js";
import { unknown } from "../../../runtime/types/unknown.js";
import { BadData, BadUsage, issueLine } from "../../cli/failure.js";
import { chunksOf, inputName } from "../../cli/input.js";
import { Schema } from "./schema.js";

/** Keywords whose values are data, in which `$ref` and `$id` mean nothing. */
const DATA = /^(?:const|default|enum|examples?|x-.*)$/;
/** Keys under which each key is a name that the author chose. */
const TABLES = /^(?:properties|patternProperties|definitions|\$defs|schemas)$/;

function subschemasOf(schema: Schema, isTable: boolean): [Schema, boolean][] {
  // Most values are plain text, which can be a reference only in a discriminator's mapping.
  const entries = typeof schema.value === "object" ? Object.entries(schema.value ?? {}) : [];
  return entries
    .filter(([key, value]) => (typeof value === "object" || schema.key === "mapping") && (isTable || !DATA.test(key)))
    .map(([key]) => [schema.at(key) as Schema, !isTable && TABLES.test(key)]);
}

function urlOf(reference: string, base: URL): URL | undefined {
  try {
    return new URL(reference, base);
  } catch {
    return undefined;
  }
}

function isOldDraft(root: Schema): boolean {
  const draft = root.text("$schema");
  return draft ? /draft-0[3-7]/.test(draft) : root.has("definitions");
}

const withoutFragment = ({ href }: URL): string => href.replace(/#.*/, "");

/** A file's name without its folder and extensions. */
export const stemOf = (file: string): string => basename(file).replace(/(?:\.schema)?\.\w+$/, "");

async function parse(file: string, stdin: Readable): Promise<unknown> {
  const bytes = await buffer(chunksOf(file, stdin));
  // The first character that is not white space or a byte order mark, in any encoding.
  const looksLikeJson = /^[^!-~]*[{[]/.test(bytes.toString("latin1", 0, 4096));
  const format = FILE_FORMATS[formatNamedBy(file) ?? (looksLikeJson ? "json" : "yaml")];
  const result = await format.read(unknown(), bytes, {}).catch((thrown: Error) => {
    throw thrown.cause ? new BadUsage(thrown.message) : thrown;
  });
  if (result.ok) return result.value;
  throw new BadData(result.error.issues.map((issue) => issueLine(inputName(file), issue)).join("\n"));
}

/** The files of a schema. It reads those that references lead to, from the disk and from nowhere else. */
export class Documents {
  /** Every file that was read. */
  readonly files: string[] = [];
  /** By the URL of a file, an `$id` or an anchor. */
  readonly #known = new Map<string, Schema>();
  readonly #locations = new Map<Schema, URL>();
  /** What a reference resolves against, where a file or an `$id` sets it. */
  readonly #bases = new Map<Schema, URL>();
  readonly #linked = new Set<Schema>();

  constructor(private readonly stdin: Readable) {}

  /** The document in a file, or in standard input for `-`. */
  async open(file: string): Promise<Schema> {
    const location = pathToFileURL(file);
    const known = this.#known.get(location.href);
    if (known) return known;
    const root = new Schema(await parse(file, this.stdin), inputName(file));
    this.files.push(file);
    this.#known.set(location.href, root);
    this.#locations.set(root, location);
    this.#bases.set(root, location);
    this.#index(root, false, location);
    return root;
  }

  #index(schema: Schema, isTable: boolean, outer: URL): void {
    // Before 2019-09, an `$id` beside `$ref` is ignored, so it does not change where the reference leads.
    const id = schema.parent && schema.text("$ref") && isOldDraft(schema.root) ? undefined : schema.text("$id");
    const base = (id && urlOf(id, outer)) || outer;
    if (base !== outer) this.#bases.set(schema, base);
    const anchor = schema.text("$anchor") ?? schema.text("$dynamicAnchor");
    const names = [base !== outer && base.href.replace(/#$/, ""), anchor && `${withoutFragment(base)}#${anchor}`];
    for (const name of names) if (name && !this.#known.has(name)) this.#known.set(name, schema);
    for (const [child, holdsNames] of subschemasOf(schema, isTable)) this.#index(child, holdsNames, base);
  }

  #baseOf(schema: Schema): URL {
    return this.#bases.get(schema) ?? this.#baseOf(schema.parent as Schema);
  }

  /** The file for a URL. Schemas that are published side by side, by their `$id`, are side by side on the disk too. */
  async #fileFor(url: URL, from: Schema): Promise<string | undefined> {
    const location = this.#locations.get(from.root) as URL;
    const published = this.#baseOf(from.root);
    const isBeside = url.protocol === published.protocol && url.host === published.host;
    const path = isBeside && posix.relative(published.pathname.replace(/[^/]*$/, ""), url.pathname);
    const local = path ? urlOf(`./${path}`, location) : url;
    // With a host, a file URL names another machine.
    if (local?.protocol !== "file:" || local.host || /%2f|%5c|%00|%(?![\da-f]{2})|^\/\//i.test(local.pathname)) return;
    const file = relative(".", fileURLToPath(local));
    const stats = await stat(file).catch(() => undefined);
    return stats?.isFile() ? (file === "-" ? "./-" : file) : undefined;
  }

  /** Where a reference leads, or why it cannot be followed. */
  async resolve(reference: string, from: Schema): Promise<Schema | string> {
    const base = this.#baseOf(from);
    const url = urlOf(reference, base);
    if (!url) return "points to nothing";
    let found = this.#known.get(withoutFragment(url));
    if (!found) {
      const file = await this.#fileFor(url, from);
      if (!file)
        return url.protocol === "file:" && !url.host ? "points to a missing file" : "is remote and is not downloaded";
      found = await this.open(file);
    }
    const pointer = unescaped(url.hash.slice(1));
    if (/^[^/]/.test(pointer)) found = this.#known.get(withoutFragment(this.#baseOf(found)) + url.hash);
    for (const step of pointer.split("/").slice(1)) found = found?.at(step.replaceAll("~1", "/").replaceAll("~0", "~"));
    return found ?? "points to nothing";
  }

  /**
   * Sets the `target` of every reference that some schemas lead to, and names the targets that are definitions or whole files.
   * It gives the schemas that discriminators map to, since nothing else may refer to them.
   */
  async link(schemas: readonly Schema[]): Promise<Schema[]> {
    const mapped: Schema[] = [];
    const waiting = schemas.map((schema): [Schema, boolean] => [schema, false]);
    for (const [schema, isTable] of waiting) {
      if (this.#linked.has(schema)) continue;
      this.#linked.add(schema);
      for (const child of subschemasOf(schema, isTable)) waiting.push(child);
      const isMapped = schema.parent?.key === "mapping" && schema.parent.parent?.key === "discriminator";
      const reference = isMapped && typeof schema.value === "string" ? schema.value : schema.text("$ref");
      if (reference === undefined) continue;
      // A discriminator may also give the bare name of a component.
      const component = isMapped && schemas.find(({ name }) => name === reference);
      const target = component || (await this.resolve(reference, schema));
      schema.target = target;
      if (typeof target === "string") continue;
      target.name ??= nameOfTarget(target, schema);
      if (isMapped && target.name !== undefined) mapped.push(target);
      waiting.push([target, false]);
    }
    return mapped;
  }
}

function nameOfTarget(target: Schema, reference: Schema): string | undefined {
  const { parent, key } = target;
  const isTopLevel = !parent?.parent && target.root !== reference.root;
  if (parent && !isTopLevel && !/^(?:definitions|\$defs|schemas)$/.test(parent.key)) return undefined;
  return parent ? key : stemOf(key);
}
