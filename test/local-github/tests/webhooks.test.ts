import { expect, test } from "vitest";
import { checkWebhook } from "../openapi/conformance.ts";
import { firstPull, scene, sceneWithPull, shop } from "./scene.ts";

const names = (events) => events.map(({ name, payload }) => `${name}.${payload.action}`);

test("each thing that people do arrives as a signed event of the published shape", async () => {
  const { hub, repo, pr, rest, events } = await sceneWithPull();
  const before = pr.headSha;
  await pr.push({ "B.cs": "b\n" });
  await repo.createBranch("release");
  await pr.retarget("release");
  await pr.convertToDraft();
  await pr.markReady();
  await pr.close();
  await pr.reopen();
  await pr.comment("Hello", { by: "other[bot]" });
  await pr.reply(await pr.commentOnLine({ path: "B.cs", line: 1, body: "Why?" }), "Because");
  await rest.checks.create({ ...shop, name: "Check", head_sha: pr.headSha, conclusion: "success" });
  await pr.rerun(pr.checkRuns[0]);
  await pr.rerunSuite();
  const queued = await repo.mergeGroup();
  await repo.installation.removeRepository("shop");
  await repo.installation.uninstall();

  expect(events.map(({ name, payload }) => [name, payload])).toMatchObject([
    ["pull_request", { action: "opened", installation: { id: repo.installation.id } }],
    ["pull_request", { action: "synchronize", before, after: pr.headSha }],
    ["pull_request", { action: "edited", changes: { base: { ref: { from: "main" } } } }],
    ["pull_request", { action: "converted_to_draft", pull_request: { draft: true } }],
    ["pull_request", { action: "ready_for_review", pull_request: { draft: false } }],
    ["pull_request", { action: "closed", pull_request: { state: "closed" } }],
    ["pull_request", { action: "reopened", pull_request: { state: "open" } }],
    ["issue_comment", { issue: { number: 1, pull_request: {} }, sender: { type: "Bot" } }],
    ["pull_request_review_comment", { comment: { body: "Why?" } }],
    ["pull_request_review_comment", { comment: { in_reply_to_id: pr.reviewComments[0].id } }],
    ["check_run", { action: "rerequested", check_run: { pull_requests: [{ number: 1 }] } }],
    ["check_suite", { action: "rerequested", check_suite: { head_sha: pr.headSha } }],
    ["merge_group", { action: "checks_requested", merge_group: { head_sha: queued } }],
    ["installation_repositories", { repositories_removed: [{ name: "shop" }] }],
    ["installation", { action: "deleted" }],
  ]);
  expect(hub.webhooks.deliveries.flatMap(checkWebhook)).toEqual([]);
});

test("a fork's check names no pull request, and its head can lose its repository", async () => {
  const { repo, rest, events } = await scene();
  const pr = await repo.openPullRequest({ files: { "B.cs": "b\n" }, fork: true });
  await rest.checks.create({ ...shop, name: "Check", head_sha: pr.headSha });
  await pr.rerunSuite();
  pr.deleteFork();

  expect(events[0].payload.pull_request.head.repo.full_name).toBe("alice/shop");
  expect(events[1].payload.check_suite).toMatchObject({ pull_requests: [], head_branch: null });
  expect(
    (await rest.repos.listPullRequestsAssociatedWithCommit({ ...shop, commit_sha: pr.headSha }))
      .data,
  ).toEqual([]);
  expect((await rest.pulls.get(firstPull)).data.head.repo).toBeNull();
  expect((await rest.pulls.list(shop)).data).toMatchObject([{ number: 1 }]);
});

test("nothing is sent without a subscription, or while suspended", async () => {
  const { repo, pr, events } = await sceneWithPull({ events: ["pull_request"] });
  await pr.comment("Hello");
  await repo.installation.suspend();
  await pr.close();
  expect(names(events)).toEqual(["pull_request.opened", "installation.suspend"]);
});

test("deliveries can be held, reordered and duplicated", async () => {
  const { hub, pr, events } = await sceneWithPull();
  events.length = 0;
  hub.webhooks.hold();
  await pr.close();
  await pr.reopen();
  expect(events).toEqual([]);

  hub.webhooks.duplicateNext();
  await hub.webhooks.release({ reversed: true });
  expect(names(events)).toEqual([
    "pull_request.reopened",
    "pull_request.reopened",
    "pull_request.closed",
  ]);
  expect(events[0].id).toBe(events[1].id);
  expect(events[2].payload.pull_request.state).toBe("closed");
});

test("a failed delivery is listed under an id past 2^53, and resent under its guid", async () => {
  const { hub, pr, asApp, events } = await sceneWithPull();
  const { apps } = asApp.rest;
  hub.webhooks.failNext();
  await pr.close();
  await pr.reopen();

  const listed = await asApp.paginate(apps.listWebhookDeliveries, { per_page: 2 });
  expect(listed.map(({ action, status_code }) => [action, status_code])).toEqual([
    ["reopened", 200],
    ["closed", 0],
    ["opened", 200],
  ]);
  const { id, guid } = listed[1];
  await expect(apps.redeliverWebhookDelivery({ delivery_id: Number(id) })).rejects.toMatchObject({
    status: 404,
  });
  expect((await apps.getWebhookDelivery({ delivery_id: id })).data.request.payload.action).toBe(
    "closed",
  );

  await apps.redeliverWebhookDelivery({ delivery_id: id });
  const resent = await hub.until(() =>
    hub.webhooks.deliveries.find(({ redelivery }) => redelivery),
  );
  expect([resent.guid, events.at(-1).id]).toEqual([guid, guid]);
});

test("a delivery under the wrong secret is recorded as refused", async () => {
  const { hub, pr } = await sceneWithPull();
  hub.app.webhookSecret = "changed";
  await pr.close();
  expect(hub.webhooks.deliveries.at(-1).statusCode).toBe(400);
});
