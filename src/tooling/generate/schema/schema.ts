import { type Dictionary, getOwn, isObject } from "../../../runtime/core/objects.js";
import type { Note } from "../module/form.js";

let count = 0;

/** A place in a document. There is one object for each, so places compare by identity. */
export class Schema {
  readonly id = count++;
  #children: Map<string, Schema> | undefined;
  /** What the documents call it. A schema with a name becomes an export of its own. */
  name: string | undefined;
  /** For a schema in an operation, which has no name: what the names of its classes start with. */
  label: string | undefined;
  /** Where its `$ref` leads, or why that cannot be followed. */
  target: Schema | string | undefined;

  constructor(
    readonly value: unknown,
    /** Its key in its parent; for a whole document, what messages call the file. */
    readonly key: string,
    readonly parent?: Schema,
  ) {}

  /** The value of a keyword. */
  get(keyword: string): unknown {
    return isObject(this.value) ? getOwn(this.value, keyword) : undefined;
  }

  has(keyword: string): boolean {
    return this.get(keyword) !== undefined;
  }

  /** The value of a keyword, if it is a string that says something. */
  text(keyword: string): string | undefined {
    const value = this.get(keyword);
    return (typeof value === "string" && value) || undefined;
  }

  /** The place under a key or an index. */
  at(key: string): Schema | undefined {
    const { value } = this;
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    this.#children ??= new Map();
    if (!this.#children.has(key)) this.#children.set(key, new Schema((value as Dictionary)[key], key, this));
    return this.#children.get(key);
  }

  /** The places in this object or array, or in the one under a keyword. */
  children(keyword?: string): Schema[] {
    if (keyword !== undefined) return this.at(keyword)?.children() ?? [];
    const keys = typeof this.value === "object" ? Object.keys(this.value ?? {}) : [];
    return keys.map((key) => this.at(key) as Schema);
  }

  /** The schemas that a value must fit too, by `$ref` and `allOf`. */
  get included(): Schema[] {
    return [...(this.target instanceof Schema ? [this.target] : []), ...this.children("allOf")];
  }

  get root(): Schema {
    return this.parent?.root ?? this;
  }

  /** The file and the JSON pointer. */
  get where(): string {
    const { parent, key } = this;
    return parent ? `${parent.where}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}` : `${key}#`;
  }

  /** Says that something here is not carried over. `kind` groups the warnings whose texts differ only in a detail. */
  warning(text: string, kind?: string): Note {
    return { text, where: this.where, kind };
  }
}
