import { deepStrictEqual } from "node:assert";
import { createRequire } from "node:module";
import { fromJSON, stringify } from "wireclass";
import { eventModels, PullRequestEvent, type WebhookEvent } from "./models.js";

const samples: { name: string; examples: unknown[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");

/** Real payloads of one event, as the text that GitHub would post. */
function bodiesOf(name: string): string[] {
  return samples
    .filter((sample) => sample.name === name)
    .flatMap(({ examples }) => examples.map((body) => JSON.stringify(body)));
}

const received: WebhookEvent[] = [];
for (const [name, EventModel] of Object.entries(eventModels)) {
  const events = bodiesOf(name).map((body) => fromJSON(EventModel, body));
  for (const event of events) deepStrictEqual(fromJSON(EventModel, stringify(event)), event);
  console.log(`${name.padEnd(12)} ${`${events.length}`.padStart(2)} payloads, such as: ${events[0]?.summary()}`);
  received.push(...events);
}
console.log(`\nAll ${received.length} were read, written, and read again to an equal instance.`);

const repositories = received.map((event) => event.repository).sort((a, b) => +a.createdAt - +b.createdAt);
const names = new Set(repositories.map((repository) => repository.fullName));
const [oldest] = repositories;
console.log(
  `They come from ${names.size} repositories. The oldest, ${oldest.fullName}, dates from ${oldest.createdAt.getUTCFullYear()}.`,
);

const damaged = JSON.parse(bodiesOf("pull_request")[0]);
delete damaged.sender.login;
damaged.pull_request.created_at = "2019-02-30T15:20:33Z";
damaged.pull_request.state = "merged";
damaged.pull_request.additions = "1";
console.log(`\nA damaged payload:\n${PullRequestEvent.tryFromJSON(JSON.stringify(damaged)).error}`);
