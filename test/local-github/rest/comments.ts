import { z } from "zod";
import { paged } from "../http/paging.ts";
import { created, ok, Refusal, type Reply } from "../http/reply.ts";
import {
  findById,
  parseBody,
  repositoryRoute,
  type RepositoryRequest,
  type Route,
} from "../http/route.ts";
import { commentJson, reactionJson, reviewCommentJson } from "../json/comments.ts";
import { newComment, REACTIONS, type Comment, type ReviewComment } from "../model/comments.ts";
import type { PullRequest } from "../model/pull-request.ts";
import { addReply, isVisible } from "../model/reviewing.ts";
import { pullOf } from "./pulls.ts";

const BODY_CHARACTERS = 65_536;
// On a pull request, even the routes under `/issues` go by this permission.
const READ = "pull_requests:read";
const WRITE = "pull_requests:write";
const ISSUE_COMMENT = "/issues/comments/{comment_id}";
const REVIEW_COMMENT = "/pulls/comments/{comment_id}";

const bodySchema = z.object({ body: z.string() });
const reactionSchema = z.object({ content: z.enum(REACTIONS) });

export const commentRoutes: Route[] = [
  repositoryRoute("issues/get-comment", `GET ${ISSUE_COMMENT}`, READ, (request) =>
    ok(commentJson(issueCommentOf(request))),
  ),
  repositoryRoute("issues/update-comment", `PATCH ${ISSUE_COMMENT}`, WRITE, (request) =>
    ok(commentJson(edit(request, issueCommentOf(request)))),
  ),
  repositoryRoute("issues/list-comments", "GET /issues/{issue_number}/comments", READ, (request) =>
    paged(request.url, pullOf(request).comments, commentJson),
  ),
  repositoryRoute(
    "issues/create-comment",
    "POST /issues/{issue_number}/comments",
    WRITE,
    (request) => {
      const comment = newComment(
        unlocked(pullOf(request)),
        request.caller.account,
        textOf(request),
      );
      comment.pull.comments.push(comment);
      return created(commentJson(comment));
    },
  ),
  repositoryRoute("pulls/get-review-comment", `GET ${REVIEW_COMMENT}`, READ, (request) =>
    ok(reviewCommentJson(reviewCommentOf(request))),
  ),
  repositoryRoute("pulls/update-review-comment", `PATCH ${REVIEW_COMMENT}`, WRITE, (request) =>
    ok(reviewCommentJson(edit(request, reviewCommentOf(request)))),
  ),
  repositoryRoute(
    "pulls/list-review-comments",
    "GET /pulls/{pull_number}/comments",
    READ,
    (request) => {
      const comments = pullOf(request).reviewComments.filter(({ review }) =>
        isVisible(review, request.caller.account),
      );
      return paged(request.url, comments, reviewCommentJson);
    },
  ),
  repositoryRoute(
    "pulls/create-reply-for-review-comment",
    "POST /pulls/{pull_number}/comments/{comment_id}/replies",
    WRITE,
    (request) => {
      const first = findById(unlocked(pullOf(request)).reviewComments, request.param("comment_id"));
      return created(reviewCommentJson(addReply(first, request.caller.account, textOf(request))));
    },
  ),
  ...reactionRoutes("issue-comment", ISSUE_COMMENT, issueCommentOf),
  ...reactionRoutes("pull-request-review-comment", REVIEW_COMMENT, reviewCommentOf),
];

export function bodyProblem(body: string): string | undefined {
  if (body.trim() === "") return "Body can't be blank";
  if (Array.from(body).length > BODY_CHARACTERS) {
    return `Body is too long (maximum is ${BODY_CHARACTERS} characters)`;
  }
  return undefined;
}

function issueCommentOf({ repository, param }: RepositoryRequest): Comment {
  return findById(
    repository.pullRequests.flatMap((pull) => pull.comments),
    param("comment_id"),
  );
}

function reviewCommentOf({ repository, param }: RepositoryRequest): ReviewComment {
  return findById(
    repository.pullRequests.flatMap((pull) => pull.reviewComments),
    param("comment_id"),
  );
}

function unlocked(pull: PullRequest): PullRequest {
  if (pull.locked) throw new Refusal(403, "Unable to create comment because issue is locked.");
  return pull;
}

function textOf(request: RepositoryRequest): string {
  const { body } = parseBody(bodySchema, request.body);
  const message = bodyProblem(body);
  if (message) {
    throw new Refusal(422, "Validation Failed", [
      { code: "unprocessable", field: "body", message },
    ]);
  }
  return body;
}

function edit<Edited extends Comment>(request: RepositoryRequest, comment: Edited): Edited {
  comment.body = textOf(request);
  comment.updatedAt = new Date();
  return comment;
}

function reactionRoutes(
  subject: string,
  path: string,
  commentOf: (request: RepositoryRequest) => Comment,
): Route[] {
  return [
    repositoryRoute(`reactions/create-for-${subject}`, `POST ${path}/reactions`, WRITE, (request) =>
      react(request, commentOf(request)),
    ),
    repositoryRoute(`reactions/list-for-${subject}`, `GET ${path}/reactions`, READ, (request) => {
      const wanted = request.url.searchParams.get("content");
      const reactions = commentOf(request).reactions.filter(
        ({ content }) => !wanted || content === wanted,
      );
      return paged(request.url, reactions, (reaction) => reactionJson(request.site, reaction));
    }),
  ];
}

function react({ site, caller, body }: RepositoryRequest, comment: Comment): Reply {
  unlocked(comment.pull);
  const { content } = parseBody(reactionSchema, body);
  const earlier = comment.reactions.find(
    (reaction) => reaction.user === caller.account && reaction.content === content,
  );
  if (earlier) return ok(reactionJson(site, earlier));
  const reaction = { id: site.nextId(), content, user: caller.account, createdAt: new Date() };
  comment.reactions.push(reaction);
  return created(reactionJson(site, reaction));
}
