// What a careful programmer writes with no library. It checks every value, and does not look for unknown keys.

function fail() {
  throw new TypeError("invalid input");
}

const string = (value) => (typeof value === "string" ? value : fail());
const number = (value) => (Number.isFinite(value) ? value : fail());
const integer = (value) => (Number.isSafeInteger(value) ? value : fail());
const boolean = (value) => (typeof value === "boolean" ? value : fail());
const oneOf = (value, values) => (values.includes(value) ? value : fail());
const list = (value, read) => (Array.isArray(value) ? value.map(read) : fail());
const orNull = (value, read) => (value === null ? null : read(value));

function date(value) {
  const parsed = new Date(string(value));
  return Number.isNaN(parsed.getTime()) ? fail() : parsed;
}

class Account {
  constructor(wire) {
    this.id = integer(wire.id);
    this.userName = string(wire.user_name);
    this.email = string(wire.email);
    this.score = number(wire.score);
    this.isActive = boolean(wire.is_active);
  }
}

class Address {
  constructor(wire) {
    this.street = string(wire.street);
    this.city = string(wire.city);
    this.postalCode = string(wire.postal_code);
    this.country = string(wire.country);
  }
}

class Item {
  constructor(wire) {
    this.sku = string(wire.sku);
    this.title = string(wire.title);
    this.quantity = integer(wire.quantity);
    this.unitPrice = number(wire.unit_price);
  }
}

const STATUSES = ["open", "paid", "shipped"];

class Order {
  constructor(wire) {
    this.orderId = integer(wire.order_id);
    this.status = oneOf(wire.status, STATUSES);
    this.placedAt = date(wire.placed_at);
    this.updatedAt = date(wire.updated_at);
    this.customer = new Account(wire.customer);
    this.shipTo = new Address(wire.ship_to);
    this.items = list(wire.items, (item) => new Item(item));
    this.tags = list(wire.tags, string);
    this.note = orNull(wire.note, string);
  }
}

const ACCOUNT_TYPES = ["User", "Bot", "Organization"];
const STATES = ["open", "closed"];
const RELEASE_ACTIONS = ["created", "deleted", "edited", "prereleased", "published", "released", "unpublished"];

const user = (wire) => ({
  id: integer(wire.id),
  login: string(wire.login),
  type: oneOf(wire.type, ACCOUNT_TYPES),
  htmlUrl: new URL(string(wire.html_url)),
});
const label = (wire) => ({ name: string(wire.name), color: string(wire.color) });
const branch = (wire) => ({ ref: string(wire.ref), sha: string(wire.sha) });
const milestone = (wire) => ({
  title: string(wire.title),
  state: oneOf(wire.state, STATES),
  dueOn: orNull(wire.due_on, date),
});

const repository = (wire, created) => ({
  id: integer(wire.id),
  fullName: string(wire.full_name),
  isPrivate: boolean(wire.private),
  owner: user(wire.owner),
  description: orNull(wire.description, string),
  defaultBranch: string(wire.default_branch),
  topics: list(wire.topics ?? [], string),
  updatedAt: date(wire.updated_at),
  createdAt: created(wire.created_at),
});

const commit = (wire) => ({
  sha: /^[0-9a-f]{40}$/.test(string(wire.id)) ? wire.id : fail(),
  message: string(wire.message),
  timestamp: date(wire.timestamp),
  authorName: string(wire.author.name),
  added: list(wire.added, string),
  removed: list(wire.removed, string),
  modified: list(wire.modified, string),
});

const ticket = (wire) => ({
  number: integer(wire.number),
  title: string(wire.title),
  body: orNull(wire.body, string),
  author: orNull(wire.user, user),
  assignee: orNull(wire.assignee ?? null, user),
  labels: list(wire.labels ?? [], label),
  milestone: orNull(wire.milestone, milestone),
  createdAt: date(wire.created_at),
  closedAt: orNull(wire.closed_at, date),
  state: wire.state === undefined ? undefined : oneOf(wire.state, STATES),
});

function pullRequest(wire) {
  const value = ticket(wire);
  value.draft = boolean(wire.draft);
  value.head = branch(wire.head);
  value.base = branch(wire.base);
  value.mergedBy = orNull(wire.merged_by, user);
  value.additions = integer(wire.additions);
  value.deletions = integer(wire.deletions);
  return value;
}

const release = (wire) => ({
  tagName: string(wire.tag_name),
  name: orNull(wire.name, string),
  prerelease: boolean(wire.prerelease),
  author: orNull(wire.author, user),
  publishedAt: orNull(wire.published_at, date),
});

const fromSeconds = (value) => new Date(number(value) * 1000);

/** By root: the function that reads a parsed value. */
export const manualReaders = {
  account: (wire) => new Account(wire),
  accounts: (wire) => list(wire, (item) => new Account(item)),
  order: (wire) => new Order(wire),
  push: (wire) => ({
    sender: user(wire.sender),
    repository: repository(wire.repository, fromSeconds),
    ref: string(wire.ref),
    forced: boolean(wire.forced),
    commits: list(wire.commits, commit),
    headCommit: orNull(wire.head_commit, commit),
  }),
  issues: (wire) => ({
    sender: user(wire.sender),
    repository: repository(wire.repository, date),
    action: string(wire.action),
    issue: ticket(wire.issue),
  }),
  pull_request: (wire) => ({
    sender: user(wire.sender),
    repository: repository(wire.repository, date),
    action: string(wire.action),
    pullRequest: pullRequest(wire.pull_request),
  }),
  release: (wire) => ({
    sender: user(wire.sender),
    repository: repository(wire.repository, date),
    action: oneOf(wire.action, RELEASE_ACTIONS),
    release: release(wire.release),
  }),
};
