import { fromForm, toSearchParams, tryFromForm } from "wireclass/form";
import { Application, Search, summaryOf } from "./models.js";

/** Answers a submitted form with what was read from it. */
export async function handle(request: Request): Promise<unknown> {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname === "/search") {
    const search = fromForm(Search, request.method === "GET" ? searchParams : await request.text());
    return { search, link: `/search?${toSearchParams(search)}` };
  }
  const { ok, value, error } = tryFromForm(Application, await request.formData());
  return ok ? summaryOf(value) : error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
}
