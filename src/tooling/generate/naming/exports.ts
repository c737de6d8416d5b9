import { isListedGlobal } from "./globals.js";
import { capitalised, isSafeName, keyWords, numbered } from "./identifiers.js";

/** What a module, or the code that a compiler adds to it, may refer to. */
const NEEDED = new Set(
  `Array BigInt Boolean Date Error Function Infinity Map Math Model NaN Number Object Promise Record Ref Reflect RegExp Set
  String Symbol Type TypeError Uint8Array URL WeakMap WeakSet`.split(/\s+/),
);

/** A capital first also rules out every keyword, and all that the module imports in lower case. */
export function isClassName(name: string): boolean {
  return isSafeName(name) && !/^[\p{Ll}_$]/u.test(name);
}

/** Any text as the name of a class. One that is such a name already stays as it is. */
export function asClassName(text: string): string {
  if (isClassName(text)) return text;
  const name = capitalised(keyWords(text));
  return isClassName(name) ? name : `Schema${name}`;
}

/** Hands out the names of one module, each once. */
export class ExportNames {
  readonly #taken = new Set<string>();

  #take(wanted: string, isBarred: (name: string) => boolean): string {
    const name = numbered(wanted, (each) => !this.#taken.has(each) && !isBarred(each));
    this.#taken.add(name);
    return name;
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** For what the source names. The export has that name, even where the module must use another inside. */
  stated(text: string): { name: string; exportedAs?: string } {
    const name = this.#take(asClassName(text), () => false);
    return NEEDED.has(name) ? { name: this.invented(`${name}Model`), exportedAs: name } : { name };
  }

  /** For what has no name in the source. */
  invented(text: string): string {
    return this.#take(asClassName(text), (name) => isListedGlobal(name) || NEEDED.has(name));
  }
}
