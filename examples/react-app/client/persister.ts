import { createAsyncStoragePersister } from "@tanstack/query-async-storage-persister";
import type { PersistedClient } from "@tanstack/react-query-persist-client";
import { fromPlain, type TypeLike } from "wireclass";
import { Member } from "../shared/models.js";

/** The type of each query that holds models, by the first item of its key. */
const types = new Map<unknown, TypeLike>([["members", [Member]]]);

/**
 * Keeps the query cache in localStorage. `JSON.stringify` stores each instance as the server would send it, so it has to
 * be read again like a response. If that throws, TanStack Query drops the stored cache and fetches.
 */
export const persister = createAsyncStoragePersister({
  storage: localStorage,
  deserialize(text) {
    const stored: PersistedClient = JSON.parse(text);
    for (const { queryKey, state } of stored.clientState.queries) {
      const type = types.get(queryKey[0]);
      if (type) state.data = fromPlain(type, state.data, { side: "client" });
    }
    return stored;
  },
});
