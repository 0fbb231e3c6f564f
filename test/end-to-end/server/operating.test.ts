import { createHmac } from "node:crypto";
import { writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { Command } from "../../support/command.ts";
import { loopbackServer, proxyTo } from "../../support/loopback.ts";
import { scratchFolder } from "../../support/scratch-folder.ts";
import { eventually, freePort } from "../../support/waiting.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { hazard, newRepository, startHub, startServer } from "./scene.ts";

describe("starting", () => {
  async function refusal(env) {
    const command = new Command(["serve"], { cwd: scratchFolder(), env });
    expect(await command.exited).toBe(2);
    expect(command.stderr).toMatch(/^[^\n]+\n$/);
    return command.stderr;
  }

  it("names a missing setting in one line, and points to setup", async () => {
    const hub = await startHub();
    const line = await refusal({ ...hub.env, WEBHOOK_SECRET: "" });
    expect(line).toMatch(/WEBHOOK_SECRET is not set.*sharp-edges setup/);
  });

  it("refuses a DATA_DIR or a port that another server has", async () => {
    const hub = await startHub();
    const first = await startServer(hub);
    const env = { ...hub.env, HOST: "127.0.0.1" };
    expect(await refusal({ ...env, PORT: "0", DATA_DIR: first.dataDir })).toMatch(
      /DATA_DIR.*in use/,
    );
    expect(await refusal({ ...env, PORT: new URL(first.url).port })).toMatch(/PORT.*in use/);
  });

  it("refuses a DATA_DIR that is no folder", async () => {
    const file = join(scratchFolder(), "file");
    writeFileSync(file, "");
    const line = await refusal({ ...(await startHub()).env, DATA_DIR: file });
    expect(line).toMatch(/DATA_DIR .* cannot be used/);
  });

  it("reads .env, under the real environment", async () => {
    const hub = await startHub();
    const cwd = scratchFolder();
    const lines = Object.entries({ ...hub.env, PORT: "wrong" }).map(([k, v]) => `${k}="${v}"`);
    writeFileSync(join(cwd, ".env"), `\uFEFF${lines.join("\r\n")}`);
    const command = new Command(["serve"], { cwd, env: { PORT: "0" } });
    onTestFinished(() => command.signal("SIGKILL"));
    hub.webhooks.url = `${await command.printed(/Listening on ([^"]+)/)}/api/github/webhooks`;
    const pr = await (await newRepository(hub)).openPullRequest({ files: hazard() });
    await pr.completedCheck();
    expectReviewedOnce(pr);
  });
});

it("sends every request through the proxy", async () => {
  const hub = await startHub();
  const proxy = await proxyTo(hub.url);
  // Nothing listens there, so a request that went round the proxy would fail.
  const host = `127.0.0.1:${await freePort()}`;
  const server = await startServer(hub, { env: { GHE_HOST: host, HTTPS_PROXY: proxy.url } });
  const pr = await (await newRepository(hub)).openPullRequest({ files: hazard() });
  await server.idle();
  expectReviewedOnce(pr);
  expect(proxy.tunnels).toContain(host);
});

it("takes webhooks from WEBHOOK_PROXY_URL", async () => {
  const hub = await startHub();
  let listener: ServerResponse | undefined;
  const channel = await loopbackServer((_, response) => {
    listener = response.writeHead(200, { "content-type": "text/event-stream" });
    listener.write("event: ready\ndata: {}\n\n");
  });
  const server = await startServer(hub, { env: { WEBHOOK_PROXY_URL: `${channel.url}/private` } });
  hub.webhooks.url = undefined;
  const pr = await (await newRepository(hub)).openPullRequest({ files: hazard() });

  const { guid, event, payload } = hub.webhooks.deliveries.at(-1);
  const hmac = createHmac("sha256", hub.app.webhookSecret).update(JSON.stringify(payload));
  const relayed = {
    "x-github-delivery": guid,
    "x-github-event": event,
    "x-hub-signature-256": `sha256=${hmac.digest("hex")}`,
    body: payload,
  };
  (await eventually(() => listener)).write(`data: ${JSON.stringify(relayed)}\n\n`);
  await pr.completedCheck();
  expectReviewedOnce(pr);
  expect(server.output).not.toContain("/private");
});

it("logs JSON that names the work and holds no secret or source, and counts it", async () => {
  const hub = await startHub();
  const server = await startServer(hub, { env: { LOG_LEVEL: "trace" } });
  const repo = await newRepository(hub);
  const member = "System.Guid TradeSecret() => new System.Guid();";
  hub.faults.status("pulls/create-review", 500, { message: `Cannot store ${member}` });
  const pr = await repo.openPullRequest({ files: { "Order.cs": `class Order { ${member} }\n` } });
  const [{ guid }] = hub.webhooks.deliveries;
  await server.idle();
  await pr.push({ "Order.cs": "class Order { }\n" });
  await server.idle();

  const work = { delivery: guid, installation: repo.installation.id, pullRequest: pr.number };
  const lines = server.logs.filter((line) => line.delivery === guid);
  expect(lines).toContainEqual(expect.objectContaining({ ...work, msg: "Job queued" }));
  expect(lines).toContainEqual(expect.objectContaining({ ...work, msg: "Job done", attempt: 2 }));
  expect(lines.find((line) => line.err)).toMatchObject({ ...work, err: { status: 500 } });
  expect(server.output.trim().split("\n")).toHaveLength(server.logs.length);
  const keyLine = hub.app.keys.privateKey.split("\n")[2];
  for (const secret of ["TradeSecret", hub.app.webhookSecret, keyLine, "ghs_", "eyJ"]) {
    expect(server.output).not.toContain(secret);
  }

  const rule = "empty-guid";
  expect(await server.metric("comments_total", { rule, event: "posted" })).toBe(1);
  expect(await server.metric("comments_total", { rule, event: "fixed" })).toBe(1);
  expect(await server.metric("review_duration_seconds_count")).toBe(2);
  expect(await server.metric("github_api_calls_total")).toBe(hub.calls.length);
  expect(await server.metric("github_api_calls_total", { status: 500 })).toBe(1);
  const quota = await server.metric("github_quota_remaining", { resource: "core" });
  expect(quota).toBeGreaterThan(4900);
  expect(quota).toBeLessThan(5000);
});
