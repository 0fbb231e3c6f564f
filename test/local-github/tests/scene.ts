import { once } from "node:events";
import { createServer } from "node:http";
import { createNodeMiddleware, Probot, ProbotOctokit } from "probot";
import { onTestFinished } from "vitest";
import { LocalGitHub } from "../index.ts";

export const shop = { owner: "acme", repo: "shop" };
export const firstPull = { ...shop, pull_number: 1 };

/** A file whose lines read `line 1`, `line 2` and so on, except where `changed` says otherwise. */
export function numbered(count, changed = {}) {
  return Array.from(
    { length: count },
    (_, index) => `${changed[index + 1] ?? `line ${index + 1}`}\n`,
  ).join("");
}

const PlainOctokit = ProbotOctokit.defaults((options) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
}));

/** A local GitHub with `acme/shop`, and a real Probot that records the webhooks which it accepts. */
export async function scene(options = {}, files = { "A.cs": numbered(40) }) {
  const hub = await LocalGitHub.start(options);
  onTestFinished(() => hub.stop());
  const probot = new Probot({
    appId: hub.app.id,
    privateKey: hub.env.PRIVATE_KEY,
    secret: hub.env.WEBHOOK_SECRET,
    baseUrl: hub.apiUrl,
    Octokit: PlainOctokit,
    logLevel: "fatal",
  });
  const events = [];
  const middleware = await createNodeMiddleware((app) => app.onAny((event) => events.push(event)), {
    probot,
  });
  const receiver = createServer((request, response) => void middleware(request, response)).listen(
    0,
    "127.0.0.1",
  );
  onTestFinished(() => void receiver.close());
  await once(receiver, "listening");
  hub.webhooks.url = `http://127.0.0.1:${receiver.address().port}/api/github/webhooks`;

  const repo = await hub.createRepository("acme/shop", { files });
  const octokit = await probot.auth(repo.installation.id);
  return { hub, repo, events, probot, octokit, rest: octokit.rest, asApp: await probot.auth() };
}

/** The same, with a pull request that changes lines 10 and 30: it shows lines 7-13 and 27-33. */
export async function sceneWithPull(options = {}) {
  const parts = await scene(options);
  const pr = await parts.repo.openPullRequest({
    files: { "A.cs": numbered(40, { 10: "ten", 30: "thirty" }) },
  });
  const review = (comments, more = {}) =>
    parts.rest.pulls.createReview({
      ...firstPull,
      commit_id: pr.headSha,
      event: "COMMENT",
      body: "Review",
      comments: comments.map((comment) => ({ path: "A.cs", body: "Look", ...comment })),
      ...more,
    });
  return { ...parts, pr, review };
}

/** The reply to a request that must be refused. */
export function refusal(request) {
  return request.then(
    () => Promise.reject(new Error("The request was accepted")),
    (error) => error.response ?? Promise.reject(error),
  );
}

export function fetchWith(token, url, init = {}) {
  return fetch(url, { ...init, headers: { authorization: `Bearer ${token}`, ...init.headers } });
}
