import { createHmac } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import Database from "libsql";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { LocalGitHub } from "../../local-github/index.ts";
import { ServerProcess } from "../../support/server-process.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { hazard, newRepository, READ_DIFF } from "./scene.ts";

let hub: LocalGitHub;
let server: ServerProcess;

beforeAll(async () => {
  hub = await LocalGitHub.start();
  server = await ServerProcess.start(hub);
});
afterEach(() => hub.faults.clear());
afterAll(async () => {
  await server?.stop();
  await hub?.stop();
});

describe("a pull request is reviewed once", () => {
  it("when its delivery comes twice at once, and again later", async () => {
    const repo = await newRepository(hub);
    hub.webhooks.duplicateNext();
    const pr = await repo.openPullRequest({ files: hazard() });
    await server.idle();
    const calls = hub.countCalls({ installation: repo.installation });
    const again = await hub.webhooks.redeliver(hub.webhooks.deliveries.at(-1));
    await server.idle();
    expect(again.statusCode).toBe(202);
    expect(hub.countCalls({ installation: repo.installation })).toBe(calls);
    expectReviewedOnce(pr);
  });

  it("when its deliveries come in reverse", async () => {
    const repo = await newRepository(hub);
    hub.webhooks.hold();
    const pr = await repo.openPullRequest({ files: hazard() });
    await pr.close();
    await pr.reopen();
    await pr.push(hazard("Invoice"));
    await hub.webhooks.release({ reversed: true });
    await server.idle();
    expectReviewedOnce(pr, ["Invoice.cs", "Order.cs"]);
  });

  it("at its newest head, when pushes come during the review", async () => {
    const repo = await newRepository(hub);
    const reading = hub.faults.pause(READ_DIFF, { after: true });
    const pr = await repo.openPullRequest({ files: hazard() });
    await reading.reached;
    const superseded = await pr.push(hazard("Invoice"));
    await pr.push(hazard("Parcel"));
    reading.resume();
    await server.idle();
    expectReviewedOnce(pr, ["Invoice.cs", "Order.cs", "Parcel.cs"]);
    expect(pr.checkRuns.filter((run) => run.headSha === superseded)).toEqual([]);
  });

  it("when news of a suspension comes after the news that it is over", async () => {
    const repo = await newRepository(hub);
    hub.webhooks.hold();
    await repo.installation.suspend();
    const [suspension] = hub.webhooks.takeHeld();
    await repo.installation.unsuspend();
    const reading = hub.faults.pause(READ_DIFF);
    const pr = await repo.openPullRequest({ files: hazard() });
    await reading.reached;
    await hub.webhooks.send(suspension);
    reading.resume();
    await server.idle();
    expectReviewedOnce(pr);
  });

  it("when its event comes again under another id, after a restart", async () => {
    const repo = await newRepository(hub);
    const pr = await repo.openPullRequest({ files: hazard() });
    await server.idle();
    await server.restart();
    await hub.webhooks.send(hub.webhooks.deliveries.at(-1));
    await server.idle();
    expectReviewedOnce(pr);
  });

  it("when its token was revoked", async () => {
    const repo = await newRepository(hub);
    await repo.openPullRequest({ files: hazard() });
    await server.idle();
    hub.revokeTokens();
    const pr = await repo.openPullRequest({ files: hazard() });
    await server.idle();
    expectReviewedOnce(pr);
  });

  it("when it was opened while the server was down", async () => {
    const repo = await newRepository(hub);
    await server.terminate();
    const pr = await repo.openPullRequest({ files: hazard() });
    // More than a page of later failures, of an event that we have no use for.
    for (let count = 0; count < 110; count++) await repo.installation.announce("created");
    hub.faults.badGatewayBefore("apps/list-webhook-deliveries", { skip: 1 });
    await server.restart();
    await pr.completedCheck();
    await server.idle();
    expectReviewedOnce(pr);

    const pages = () =>
      hub.calls.filter((call) => call.path.includes("deliveries?") && call.status);
    const before = pages().length;
    await server.restart();
    await hub.until(() => pages().length === before + 2);
    await server.idle();
    expect(hub.countCalls({ operation: "apps/redeliver-webhook-delivery" })).toBe(1);
  });

  it("when its job could not be stored at first, and so was not acknowledged", async () => {
    const repo = await newRepository(hub);
    const queueFile = new Database(join(server.dataDir, "queue.db"));
    queueFile.exec("BEGIN IMMEDIATE");
    const pr = await repo.openPullRequest({ files: hazard() });
    const health = await fetch(`${server.url}/healthz`);
    queueFile.exec("ROLLBACK");
    queueFile.close();
    expect([hub.webhooks.deliveries.at(-1).statusCode, health.status]).toEqual([503, 503]);

    await pr.completedCheck();
    await server.idle();
    expectReviewedOnce(pr);
  });
});

describe("the webhook route", () => {
  function sign(body: string, secret = hub.app.webhookSecret) {
    return `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;
  }

  async function post(body, signature: string | undefined, event = "ping") {
    const headers = {
      "content-type": "application/json",
      "x-github-event": event,
      "x-github-delivery": "1",
      ...(signature && { "x-hub-signature-256": signature }),
    };
    return (await fetch(server.webhookUrl, { method: "POST", headers, body, duplex: "half" }))
      .status;
  }

  it("accepts an event that it has no use for", async () => {
    expect(await post("{}", sign("{}"))).toBe(202);
    expect(await post("{}", sign("{}"), "yet_to_be_invented")).toBe(202);
  });

  it("refuses a missing or wrong signature", async () => {
    for (const signature of [undefined, "sha256=0", sign("{}", "development")]) {
      expect(await post("{}", signature)).toBe(401);
    }
  });

  it.each(["{", "null", '{"action":"opened"}'])("refuses the signed body %s", async (body) => {
    expect(await post(body, sign(body), "pull_request")).toBe(400);
  });

  it("takes 25 MB and no more, with or without a stated length", async () => {
    const largest = "{}".padEnd(25 * 1024 * 1024);
    const larger = `${largest} `;
    expect(await post(largest, sign(largest))).toBe(202);
    expect(await post(larger, sign(larger))).toBe(413);
    expect(await post(Readable.from([Buffer.from(larger)]), sign(larger))).toBe(413);
  });

  it("answers a client that sends all of a large body before it reads", async () => {
    const body = Buffer.alloc(26 * 1024 * 1024);
    const { port, pathname } = new URL(server.webhookUrl);
    const socket = connect(Number(port), "127.0.0.1");
    const head = [
      `POST ${pathname} HTTP/1.1`,
      "host: localhost",
      "connection: close",
      `content-length: ${body.length}`,
      "x-github-event: ping",
      "x-github-delivery: 1",
      "x-hub-signature-256: sha256=0",
    ];
    socket.write(`${head.join("\r\n")}\r\n\r\n`);
    if (!socket.write(body)) await once(socket, "drain");
    expect(await text(socket)).toMatch(/^HTTP\/1.1 413 /);
  });
});

describe("the other routes", () => {
  it.each([
    ["/healthz", 200],
    ["/", 200],
    ["/rules", 200],
    ["/rules/empty-guid?from=comment", 200],
    ["/rules/no-such-rule", 404],
    ["/rules/%", 404],
    ["/api/github/webhooks", 404],
  ])("answer GET %s with %i", async (path, status) => {
    expect((await fetch(server.url + path)).status).toBe(status);
  });
});
