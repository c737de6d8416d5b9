import { field, Model, serializable, t } from "wireclass";

/** Every model inherits these options. GitHub sends far more keys than we need, but those we name must fit exactly. */
@serializable({ letterCase: "snake", unknownKeys: "ignore" })
abstract class GitHubModel extends Model {}

export enum AccountType {
  User = "User",
  Bot = "Bot",
  Organization = "Organization",
}

export enum State {
  Open = "open",
  Closed = "closed",
}

export class User extends GitHubModel {
  @field(t.integer()) id!: number;
  @field(String) login!: string;
  @field(t.enum(AccountType)) type!: AccountType;
  @field(URL) htmlUrl!: URL;
}

export abstract class RepositoryBase extends GitHubModel {
  @field(t.integer()) id!: number;
  @field(String) fullName!: string;
  @field(Boolean, { name: "private" }) isPrivate!: boolean;
  @field(User) owner!: User;
  @field(t.nullable(String)) description!: string | null;
  @field(String) defaultBranch!: string;
  @field([String]) topics: string[] = [];
  @field(Date) updatedAt!: Date;
  abstract createdAt: Date;
}

export class Repository extends RepositoryBase {
  @field(Date) createdAt!: Date;
}

/** In `push` alone, `created_at` is epoch seconds. */
export class PushedRepository extends RepositoryBase {
  @field(t.date({ as: "seconds" })) createdAt!: Date;
}

export class Commit extends GitHubModel {
  @field(t.string({ pattern: /^[0-9a-f]{40}$/ }), { name: "id" }) sha!: string;
  @field(String) message!: string;
  @field(Date) timestamp!: Date;
  @field(String, { path: ["author", "name"] }) authorName!: string;
  @field([String]) added!: string[];
  @field([String]) removed!: string[];
  @field([String]) modified!: string[];

  get files(): string[] {
    return [...this.added, ...this.removed, ...this.modified];
  }
}

export class Label extends GitHubModel {
  @field(String) name!: string;
  @field(String) color!: string;
}

export class Milestone extends GitHubModel {
  @field(String) title!: string;
  @field(t.enum(State)) state!: State;
  @field(t.nullable(Date)) dueOn!: Date | null;
}

/** What issues and pull requests share. */
abstract class Ticket extends GitHubModel {
  @field(t.integer()) number!: number;
  @field(String) title!: string;
  @field(t.nullable(String)) body!: string | null;
  @field(t.nullable(User), { name: "user" }) author!: User | null;
  @field(t.nullable(User)) assignee: User | null = null;
  @field([Label]) labels: Label[] = [];
  @field(t.nullable(Milestone)) milestone!: Milestone | null;
  @field(Date) createdAt!: Date;
  @field(t.nullable(Date)) closedAt!: Date | null;
}

export class Issue extends Ticket {
  /** GitHub leaves it out when an issue is pinned or unpinned. */
  @field(t.optional(t.enum(State))) state?: State;
}

export class Branch extends GitHubModel {
  @field(String) ref!: string;
  @field(String) sha!: string;
}

export class PullRequest extends Ticket {
  @field(t.enum(State)) state!: State;
  @field(Boolean) draft!: boolean;
  @field(Branch) head!: Branch;
  @field(Branch) base!: Branch;
  @field(t.nullable(User)) mergedBy!: User | null;
  @field(t.integer({ min: 0 })) additions!: number;
  @field(t.integer({ min: 0 })) deletions!: number;
}

export class Release extends GitHubModel {
  @field(String) tagName!: string;
  @field(t.nullable(String)) name!: string | null;
  @field(Boolean) prerelease!: boolean;
  @field(t.nullable(User)) author!: User | null;
  @field(t.nullable(Date)) publishedAt!: Date | null;
}

export abstract class WebhookEvent extends GitHubModel {
  @field(User) sender!: User;
  abstract repository: RepositoryBase;

  /** What happened, in a line. */
  abstract summary(): string;
}

export class PushEvent extends WebhookEvent {
  @field(PushedRepository) repository!: PushedRepository;
  @field(String) ref!: string;
  @field(Boolean) forced!: boolean;
  @field([Commit]) commits!: Commit[];
  @field(t.nullable(Commit)) headCommit!: Commit | null;

  summary(): string {
    const files = new Set(this.commits.flatMap((commit) => commit.files));
    return `${this.sender.login} pushed to ${this.ref}, changing ${[...files].join(", ") || "no file"}`;
  }
}

export class IssuesEvent extends WebhookEvent {
  @field(Repository) repository!: Repository;
  @field(String) action!: string;
  @field(Issue) issue!: Issue;

  summary(): string {
    return `${this.sender.login} ${this.action} #${this.issue.number}, "${this.issue.title}"`;
  }
}

export class PullRequestEvent extends WebhookEvent {
  @field(Repository) repository!: Repository;
  @field(String) action!: string;
  @field(PullRequest) pullRequest!: PullRequest;

  summary(): string {
    const { number, head, base, additions, deletions } = this.pullRequest;
    return `${this.sender.login} ${this.action} #${number}, ${head.ref} into ${base.ref} (+${additions} -${deletions})`;
  }
}

const releaseActions = ["created", "deleted", "edited", "prereleased", "published", "released", "unpublished"] as const;

export class ReleaseEvent extends WebhookEvent {
  @field(Repository) repository!: Repository;
  @field(t.enum(releaseActions)) action!: (typeof releaseActions)[number];
  @field(Release) release!: Release;

  summary(): string {
    const { tagName, publishedAt } = this.release;
    return `${this.sender.login} ${this.action} ${tagName}, dated ${publishedAt?.toISOString() ?? "never"}`;
  }
}

/** The model for each value of the `X-GitHub-Event` header. */
export const eventModels = {
  push: PushEvent,
  issues: IssuesEvent,
  pull_request: PullRequestEvent,
  release: ReleaseEvent,
};
