import { createRequire } from "node:module";

let state = 1;
/** A seeded whole number below `limit`. */
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = (list) => list[below(list.length)];
const times = (count, make) => Array.from({ length: count }, make);

const NAMES = ["ada", "grace", "linus", "barbara", "edsger", "margaret", "donald", "zoë"];
const GOODS = ["mug", "desk lamp", "notebook", "wool blanket", "chef's knife", "USB-C cable"];
const LOOKS = ["Blue", "Large", "Recycled", "Classic", "Stainless"];

function account() {
  const name = pick(NAMES) + below(10_000);
  return {
    id: below(1e7),
    user_name: name,
    email: `${name}@example.com`,
    score: below(10_000) / 100,
    is_active: below(2) > 0,
  };
}

const instant = () => new Date(1.7e12 + below(3e10)).toISOString();

function order() {
  return {
    order_id: below(1e9),
    status: pick(["open", "paid", "shipped"]),
    placed_at: instant(),
    updated_at: instant(),
    customer: account(),
    ship_to: {
      street: `${below(200)} Harbour Road`,
      city: pick(["Leeds", "Malmö", "Porto"]),
      postal_code: `${10_000 + below(90_000)}`,
      country: pick(["GB", "SE", "PT"]),
    },
    items: times(10, () => ({
      sku: `SKU-${below(1e6)}`,
      title: `${pick(LOOKS)} ${pick(GOODS)}`,
      quantity: 1 + below(9),
      unit_price: below(20_000) / 100,
    })),
    tags: times(below(4), () => pick(["gift", "express", "repeat"])),
    note: below(4) ? null : 'Ring twice, and ask for "the workshop".\nThanks!',
  };
}

/** Text as it comes off a socket: one flat string. */
const received = (data) => Buffer.from(JSON.stringify(data)).toString();

function webhooks() {
  const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
  return events
    .filter(({ name }) => ["push", "issues", "pull_request", "release"].includes(name))
    .flatMap(({ name, examples }) => examples.map((body) => ({ root: name, text: received(body) })));
}

/** Each input names its `root` type, which every contender has its own form of. */
export const workloads = {
  flat: times(256, () => ({ root: "account", text: received(account()) })),
  order: times(64, () => ({ root: "order", text: received(order()) })),
  github: webhooks(),
  array: times(2, () => ({ root: "accounts", text: received(times(100_000, account)) })),
};
