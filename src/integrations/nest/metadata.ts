/** The part of `reflect-metadata`, which Nest always loads, that is used here. */
interface MetadataStore {
  getMetadata(key: string, target: object, property?: string): unknown;
  getOwnMetadata(key: string, target: object, property?: string): unknown;
  getMetadataKeys(target: object): string[];
  defineMetadata(key: string, value: unknown, target: object): void;
}

/** The key of Nest's record of a handler's parameters. */
export const ARGUMENTS = "__routeArguments__";

export const store = Reflect as unknown as MetadataStore;

/** What a decorator recorded on a class, a method or a property, or on an ancestor's. */
export function metadataOf<T>(key: string, target: object, property?: string): T | undefined {
  return store.getMetadata(key, target, property) as T | undefined;
}
