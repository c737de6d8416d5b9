import { expect, test, vi } from "vitest";

test("the GitHub example reads all 78 payloads back, and lists what is wrong with a damaged one", async () => {
  const printed = [];
  const log = vi.spyOn(console, "log").mockImplementation((text) => printed.push(text));
  await import("../../examples/github-webhooks/main.js").finally(() => log.mockRestore());

  expect(printed.join("\n")).toBe(`\
push          7 payloads, such as: Codertocat pushed to refs/tags/simple-tag, changing no file
issues       29 payloads, such as: Codertocat edited #1, "Spelling error in the README file"
pull_request 29 payloads, such as: Codertocat opened #2, changes into master (+1 -1)
release      13 payloads, such as: Codertocat published 0.0.1, dated 2019-05-15T15:20:53.000Z

All 78 were read, written, and read again to an equal instance.
They come from 2 repositories. The oldest, octo-org/octo-repo, dates from 2014.

A damaged payload:
DecodeError: 4 problems in PullRequestEvent
  $.sender.login: is required (use t.optional or a default if it may be missing)
  $.pull_request.created_at: must be a date that is in the calendar (got the string "2019-02-30T15:20:33Z")
  $.pull_request.state: must be "open" or "closed" (got the string "merged")
  $.pull_request.additions: must be a number (got the string "1"; use { strict: false } to accept it)`);
});
