import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { parse } from "dotenv";
import MarkdownIt from "markdown-it";
import { describe, expect, it, onTestFinished } from "vitest";
import { Command } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch-folder.ts";
import { freePort } from "../../support/waiting.ts";
import { newRepository, startHub } from "./scene.ts";

const URL_FLAG = ["--url", "https://edges.example/"];
const { unescapeAll } = new MarkdownIt().utils;

function run(hub, args: string[], cwd = scratchFolder()) {
  const { GHE_HOST, GHE_PROTOCOL } = hub.env;
  const command = new Command(args, { cwd, env: { GHE_HOST, GHE_PROTOCOL, PORT: "0" } });
  onTestFinished(() => command.signal("SIGKILL"));
  return { command, cwd, envFile: join(cwd, ".env") };
}

/** Does what a browser would, up to the redirect back from GitHub. */
async function register(command: Command) {
  const home = await command.printed(/open (\S+)/);
  const page = await (await fetch(home)).text();
  const action = /action="([^"]+)"/.exec(page)[1];
  const manifest = unescapeAll(/value="([^"]+)"/.exec(page)[1]);
  const body = new URLSearchParams({ manifest });
  const reply = await fetch(action, { method: "POST", body, redirect: "manual" });
  return { home, action, manifest: JSON.parse(manifest), back: reply.headers.get("location") };
}

describe("setup", () => {
  it("registers a private App for an organization, and writes a .env that works", async () => {
    const hub = await startHub({ permissions: {}, events: [] });
    const { command, cwd, envFile } = run(hub, ["setup", ...URL_FLAG, "--org", "acme"]);
    const { action, manifest, back } = await register(command);
    expect(action).toContain(`${hub.url}/organizations/acme/settings/apps/new?state=`);
    expect(manifest).toMatchObject({
      public: false,
      hook_attributes: { url: "https://edges.example/api/github/webhooks" },
      default_permissions: { contents: "read" },
    });
    expect((await fetch(back)).status).toBe(200);
    expect(await command.exited).toBe(0);

    expect(statSync(envFile).mode & 0o777).toBe(0o600);
    expect(parse(readFileSync(envFile))).toEqual({
      ...hub.env,
      PUBLIC_URL: "https://edges.example",
    });
    expect(command.stdout).not.toContain(hub.app.webhookSecret);
    await newRepository(hub);
    expect(await run(hub, ["doctor"], cwd).command.exited).toBe(0);
  });

  it("takes a code only with its own state, and only under a loopback name", async () => {
    const hub = await startHub();
    const { command, envFile } = run(hub, ["setup", ...URL_FLAG]);
    const { home, back } = await register(command);
    expect((await fetch(back.replace(/state=\w+/, "state=other"))).status).toBe(400);
    const headers = { host: "other.example" };
    const foreign = await new Promise((resolve) => get(home, { headers }, resolve));
    expect(foreign).toMatchObject({ statusCode: 403 });
    expect(existsSync(envFile)).toBe(false);
    expect(hub.countCalls({ operation: "apps/create-from-manifest" })).toBe(0);
  });

  it("loses no credentials to a 502, or to a .env that appears meanwhile", async () => {
    const hub = await startHub();
    const { command, envFile } = run(hub, ["setup", ...URL_FLAG]);
    const { back } = await register(command);
    writeFileSync(envFile, "MINE=1\n");
    hub.faults.badGatewayBefore("apps/create-from-manifest");
    expect((await fetch(back)).status).toBe(502);
    expect((await fetch(back)).status).toBe(200);
    expect(await command.exited).toBe(0);
    expect(readFileSync(envFile, "utf8")).toBe("MINE=1\n");
    const spare = await command.printed(/settings are in (\S+)\. /);
    expect(parse(readFileSync(spare))).toMatchObject(hub.env);
  });

  it("does not begin where there is a .env", async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, ".env"), "MINE=1\n");
    const { command, envFile } = run(await startHub(), ["setup", ...URL_FLAG], cwd);
    expect(await command.exited).toBe(2);
    expect(command.stderr).toMatch(/\.env already exists/);
    expect(readFileSync(envFile, "utf8")).toBe("MINE=1\n");
  });

  it.each([
    ["--url", ["--url", "edges.example"]],
    ["--org", [...URL_FLAG, "--org", "acme/shop"]],
  ])("refuses a wrong %s", async (flag, args) => {
    const { command } = run(await startHub(), ["setup", ...args]);
    expect(await command.exited).toBe(2);
    expect(command.stderr).toContain(`${flag} must be`);
  });
});

describe("doctor", () => {
  async function doctor(hub, env = {}) {
    const command = new Command(["doctor"], { cwd: scratchFolder(), env: { ...hub.env, ...env } });
    return { status: await command.exited, report: command.stdout };
  }

  it("warns of a .github repository that is left out, and passes", async () => {
    const hub = await startHub();
    await hub.install("acme", { repositories: ["shop"] });
    await hub.createRepository("acme/.github", { private: true });
    await hub.createRepository("globex/.github");
    const { status, report } = await doctor(hub);
    expect(report).toMatch(/^warning +acme\/\.github cannot be read.*\n +If that/m);
    expect(report).toMatch(/^ok +globex\/\.github can be read/m);
    expect(status).toBe(0);
  });

  it("names every permission, event and installation that is amiss", async () => {
    const hub = await startHub({ events: ["pull_request", "merge_group"] });
    hub.app.permissions = { ...hub.app.permissions, checks: "read" };
    await hub.install("acme", { permissions: { metadata: "read" } });
    await (await hub.install("globex")).suspend();
    const { status, report } = await doctor(hub);
    expect(report).toMatch(/^problem +The App lacks permissions: checks: write\.\n +Add/m);
    expect(report).toMatch(/^problem .*events: issue_comment, pull_request_review_comment\./m);
    expect(report).toMatch(/^problem .*acme has not granted .*contents: read/m);
    expect(report).toMatch(/^problem .*globex is suspended/m);
    expect(status).toBe(1);
  });

  it("tells no installation, a wrong key and an unreachable host apart", async () => {
    const hub = await startHub();
    const nowhere = `127.0.0.1:${await freePort()}`;
    const reports = await Promise.all([
      doctor(hub),
      doctor(hub, { APP_ID: "1" }),
      doctor(hub, { GHE_HOST: nowhere, REDIS_URL: `redis://${nowhere}` }),
    ]);
    expect(reports).toEqual([
      { status: 1, report: expect.stringContaining("no installation") },
      { status: 1, report: expect.stringContaining("Check APP_ID") },
      { status: 1, report: expect.stringMatching(/REDIS_URL[^]*cannot be reached[^]*HTTPS_PROXY/) },
    ]);
  });
});
