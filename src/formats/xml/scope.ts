import { localNameOf, prefixOf, XSI } from "./node.js";

/** The URI of each prefix. `""` is the default namespace. */
type Bindings = Record<string, string | undefined>;

/** The namespaces at one element: the prefixes that the document has declared, and those that the model uses. */
export class NamespaceScope {
  #spellings: Map<string, readonly string[]> | undefined;

  private constructor(
    private readonly declared: Bindings,
    private readonly model: ReadonlyMap<string, string>,
  ) {}

  /** The scope outside the root element. `namespaces` is the read option. */
  static outermost(namespaces: Readonly<Record<string, string>> = {}): NamespaceScope {
    const declared = Object.assign(Object.create(null), { xsi: XSI });
    return new NamespaceScope(declared, new Map(Object.entries(namespaces)));
  }

  /** The scope of an element that has these attributes. */
  inside(attributes: Readonly<Record<string, string>>): NamespaceScope {
    let own: Bindings | undefined;
    for (const name of Object.keys(attributes)) {
      if (name !== "xmlns" && prefixOf(name) !== "xmlns") continue;
      own ??= Object.create(this.declared) as Bindings;
      own[name.slice("xmlns:".length)] = attributes[name];
    }
    return own ? new NamespaceScope(own, this.model) : this;
  }

  /** An undeclared prefix is its own namespace, so that a fragment of a larger document can still be read. */
  namespaceOf(name: string): string {
    const prefix = prefixOf(name);
    return this.declared[prefix] ?? prefix;
  }

  /** Whether the model has stated the namespace of a name's prefix. */
  isMapped(modelName: string): boolean {
    return this.model.has(prefixOf(modelName));
  }

  /** The ways in which the model may spell a name from the document, the best first. There is always one. */
  spellingsOf(name: string): readonly string[] {
    this.#spellings ??= new Map();
    if (!this.#spellings.has(name)) this.#spellings.set(name, this.#respell(name));
    return this.#spellings.get(name) as readonly string[];
  }

  #respell(name: string): string[] {
    const [prefix, local] = [prefixOf(name), localNameOf(name)];
    const uri = this.declared[prefix];
    if (uri === undefined) return [name];
    const prefixes = [...this.model.keys()].filter((each) => each !== prefix && this.model.get(each) === uri);
    const others = prefixes.map((each) => (each ? `${each}:${local}` : local));
    const asXsi = uri === XSI && prefix !== "xsi" ? [`xsi:${local}`] : [];
    if (this.model.get(prefix) === uri) return [name, ...others, ...asXsi];
    // If the model uses this prefix for another namespace, the name must not match a key as it is spelled.
    const isTaken = prefix !== "" && prefix !== "xsi" && this.model.has(prefix);
    return [...others, isTaken ? `{${uri}}${local}` : name, ...asXsi];
  }
}
