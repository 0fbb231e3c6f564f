export { LocalGitHub } from "./local-github.ts";
export type { Files } from "./git/fast-import.ts";
export type { Call } from "./http/call.ts";
export type { CheckRun } from "./model/check-run.ts";
export type { Comment, Review, ReviewComment } from "./model/comments.ts";
export type { Installation } from "./model/installation.ts";
export type { PullRequest } from "./model/pull-request.ts";
export type { Repository } from "./model/repository.ts";
export type { Delivery } from "./model/webhooks.ts";
