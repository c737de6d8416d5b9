// Gives the test the recipes of docs/integrations/browser-storage.md.
import { equals } from "wireclass";
import { Draft } from "./models";
import { loadDraft, saveDraft } from "./storage";
import { tagInWorker } from "./tag-in-worker";

const draft = Draft.fromValues({ id: 2n ** 63n - 1n, text: "Dear Bo", tags: new Set(["mail"]), editedAt: new Date(0) });

Object.assign(globalThis, { draft, equals, loadDraft, saveDraft, tagInWorker });
