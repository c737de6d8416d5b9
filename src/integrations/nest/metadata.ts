/** The functions of `reflect-metadata` that are used here. Nest always loads that package. */
interface MetadataStore {
  getMetadata(key: string, target: object, property?: string): unknown;
  getOwnMetadata(key: string, target: object, property?: string): unknown;
  getMetadataKeys(target: object): string[];
  defineMetadata(key: string, value: unknown, target: object, property?: string): void;
}

/** The metadata key under which Nest stores a handler's parameter decorators. */
export const ARGUMENTS = "__routeArguments__";

export const store = Reflect as unknown as MetadataStore;

/** Reads the metadata of a class, a method or a property, including inherited metadata. */
export function metadataOf<T>(key: string, target: object, property?: string): T | undefined {
  return store.getMetadata(key, target, property) as T | undefined;
}
