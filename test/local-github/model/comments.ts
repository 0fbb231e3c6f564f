import type { Side } from "../git/diff.ts";
import type { PullRequest } from "./pull-request.ts";
import type { Account } from "./site.ts";

export const REACTIONS = [
  "+1",
  "-1",
  "laugh",
  "confused",
  "heart",
  "hooray",
  "rocket",
  "eyes",
] as const;

export interface Reaction {
  readonly id: number;
  readonly content: string;
  readonly user: Account;
  readonly createdAt: Date;
}

/** A comment in a pull request's conversation. */
export interface Comment {
  readonly id: number;
  readonly pull: PullRequest;
  readonly user: Account;
  readonly reactions: Reaction[];
  readonly createdAt: Date;
  body: string;
  updatedAt: Date;
}

export interface Review {
  readonly id: number;
  readonly user: Account;
  readonly commitId: string;
  readonly createdAt: Date;
  state: string;
  body: string;
}

/** Where in a commit's diff a thread was started. */
export interface Anchor {
  readonly commitId: string;
  readonly path: string;
  readonly side: Side;
  readonly line: number;
  readonly startLine: number | null;
  readonly position: number;
  readonly diffHunk: string;
}

/** A comment on the diff. The first of a thread holds the thread's state. */
export interface ReviewComment extends Comment {
  readonly review: Review;
  readonly inReplyTo: ReviewComment | undefined;
  readonly path: string;
  readonly original: Anchor;
  /** The last head at which the commented lines still stood. */
  commitId: string;
  /** Null once outdated. */
  line: number | null;
  startLine: number | null;
  resolved: boolean;
  resolvedBy: Account | undefined;
}

export function newComment(pull: PullRequest, user: Account, body: string): Comment {
  const now = new Date();
  return {
    id: pull.repository.site.nextId(),
    pull,
    user,
    body,
    reactions: [],
    createdAt: now,
    updatedAt: now,
  };
}

export function setResolved(comment: ReviewComment, by: Account | undefined): void {
  const first = comment.inReplyTo ?? comment;
  first.resolved = by !== undefined;
  first.resolvedBy = by;
}
