import { QueryClient } from "@tanstack/react-query";
import { PersistQueryClientProvider } from "@tanstack/react-query-persist-client";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { persister } from "./persister.js";

createRoot(document.querySelector("main") as HTMLElement).render(
  <PersistQueryClientProvider client={new QueryClient()} persistOptions={{ persister }}>
    <App />
  </PersistQueryClientProvider>,
);
