import { expect, test } from "vitest";
import { firstPull, refusal, scene, sceneWithPull, shop } from "./scene.ts";

const VIEWER = "{ viewer { login } }";

test.each([
  ["badGatewayBefore", 0],
  ["badGatewayAfter", 1],
])("%s answers 502 once, and leaves %i reviews", async (fault, reviews) => {
  const { hub, pr, review } = await sceneWithPull();
  hub.faults[fault]("pulls/create-review");

  expect((await refusal(review([]))).status).toBe(502);
  expect(pr.reviews).toHaveLength(reviews);
  expect((await review([])).status).toBe(200);
});

test("a fault can skip calls, repeat, and hit one installation only", async () => {
  const { hub, repo, rest, probot } = await scene();
  const rival = await hub.createRepository("rival/shop");
  const asRival = await probot.auth(rival.installation.id);
  hub.faults.status("repos/get", 500, { installation: repo.installation, skip: 1, times: 2 });

  for (let round = 0; round < 4; round++) {
    await rest.repos.get(shop).catch(() => {});
    await asRival.rest.repos.get({ owner: "rival", repo: "shop" });
  }
  const ours = hub.calls.filter(
    (call) => call.operation === "repos/get" && call.installationId === repo.installation.id,
  );
  expect(ours.map(({ status }) => status)).toEqual([200, 500, 500, 200]);
  expect(hub.countCalls({ installation: rival.installation, operation: "repos/get" })).toBe(4);
});

test("a misspelt route is refused", async () => {
  const { hub } = await scene();
  expect(() => hub.faults.hang("pulls/createReview")).toThrow("no route pulls/createReview");
});

test("rate limits say how long to wait, and GraphQL's comes as a 200", async () => {
  const { hub, rest, octokit } = await scene();
  const now = Date.now() / 1000;
  hub.faults.primaryRateLimit("repos/get", { seconds: 60 });
  hub.faults.secondaryRateLimit("repos/get", { status: 429, seconds: 7 });
  hub.faults.primaryRateLimit("graphql");

  const primary = await refusal(rest.repos.get(shop));
  expect(primary).toMatchObject({ status: 403, headers: { "x-ratelimit-remaining": "0" } });
  expect(Number(primary.headers["x-ratelimit-reset"])).toBeGreaterThanOrEqual(now + 60);
  expect(await refusal(rest.repos.get(shop))).toMatchObject({
    status: 429,
    headers: { "retry-after": "7" },
  });
  await expect(octokit.graphql(VIEWER)).rejects.toMatchObject({
    errors: [{ type: "RATE_LIMITED" }],
  });
  expect(hub.calls.at(-1).status).toBe(200);
});

test("the hourly quota runs out, for REST and GraphQL apart", async () => {
  const { rest, octokit } = await scene({ limits: { requestsPerHour: 2 } });
  expect((await rest.repos.get(shop)).headers["x-ratelimit-remaining"]).toBe("1");
  expect((await rest.rateLimit.get()).data.resources.core.remaining).toBe(1);
  await rest.repos.get(shop);

  expect((await refusal(rest.repos.get(shop))).status).toBe(403);
  expect(await octokit.graphql(VIEWER)).toEqual({ viewer: { login: "sharp-edges[bot]" } });
});

test.each([
  [false, "new"],
  [true, "old"],
])("a call paused with after: %s answers with the %s head", async (after, expected) => {
  const { hub, pr, rest } = await sceneWithPull();
  const pause = hub.faults.pause("pulls/get", { after });
  const reading = rest.pulls.get(firstPull);
  await pause.reached;
  const heads = { old: pr.headSha, new: await pr.push({ "B.cs": "b\n" }) };
  pause.resume();
  expect((await reading).data.head.sha).toBe(heads[expected]);
});

test("a hung call is never answered, and does not keep the local GitHub from stopping", async () => {
  const { hub, rest } = await scene();
  hub.faults.hang("repos/get");
  const reading = rest.repos.get(shop).catch((error) => error);
  const call = await hub.until(() => hub.calls.find(({ operation }) => operation === "repos/get"));
  await hub.stop();

  expect(await reading).toBeInstanceOf(Error);
  expect(call.status).toBeUndefined();
});
