// Installs the package outside the checkout, as its users would, and uses it.
// The git install takes what is committed. Where tree-sitter has to compile, this takes minutes.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { packagePath } from "../src/package.ts";

const HAZARD = "class Cart { System.Guid Id() => new System.Guid(); }\n";
const START_TIMEOUT_MS = 60_000;

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

function pack(folder: string): string {
  const output = run(packagePath(), "npm", "pack", "--silent", "--pack-destination", folder);
  return join(folder, output.trim().split("\n").at(-1) ?? "");
}

function install(folder: string, source: string): string {
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  return join(folder, "node_modules", ".bin", "sharp-edges");
}

function checkReview(folder: string, command: string): void {
  const repository = join(folder, "shop");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  mkdirSync(join(repository, ".github"), { recursive: true });
  run(repository, "git", "init", "--initial-branch=main");
  run(repository, "git", ...author, "commit", "--allow-empty", "--message", "Start");
  writeFileSync(join(repository, "Cart.cs"), HAZARD);
  writeFileSync(join(repository, ".github/sharp-edges.yml"), "rules: { empty-guid: note }\n");
  assert.match(run(repository, command, "review"), /^Cart\.cs:1:\d+: note empty-guid$/m);
}

/** Stands where GitHub would, so that the server contacts nothing outside this machine. */
async function listenOnLoopback(): Promise<{ port: number; close: () => void }> {
  const server = createServer((_request, response) => response.writeHead(503).end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
}

async function checkServe(folder: string, command: string): Promise<void> {
  const [github, free] = [await listenOnLoopback(), await listenOnLoopback()];
  free.close();
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const env = {
    PATH: process.env["PATH"],
    APP_ID: "1",
    PRIVATE_KEY: privateKey.export({ type: "pkcs1", format: "pem" }).toString(),
    WEBHOOK_SECRET: "only-for-this-check",
    GHE_HOST: `127.0.0.1:${github.port}`,
    GHE_PROTOCOL: "http",
    HOST: "127.0.0.1",
    PORT: String(free.port),
  };
  const server = spawn(command, ["serve"], { cwd: folder, env, stdio: ["ignore", "ignore", 2] });
  const exited = once(server, "exit");
  try {
    const page = await fetchOnceUp(`http://127.0.0.1:${free.port}/rules/empty-guid`);
    assert.equal(page.status, 200);
    assert.match(await page.text(), /What happens/);
  } finally {
    server.kill();
    await exited;
    github.close();
  }
}

async function fetchOnceUp(url: string): Promise<Response> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (Date.now() < deadline) {
    const response = await fetch(url).catch(() => undefined);
    if (response !== undefined) return response;
    await sleep(250);
  }
  throw new Error("The installed server did not start.");
}

const SOURCES: Readonly<Record<string, (folder: string) => string>> = {
  "npm pack": pack,
  "a git URL": () => `git+${pathToFileURL(packagePath()).href}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  const folder = mkdtempSync(join(tmpdir(), "sharp-edges-package-"));
  try {
    console.log(`Installing from ${name}…`);
    const command = install(folder, sourceIn(folder));
    checkReview(folder, command);
    assert.match(run(folder, command, "explain", "empty-guid"), /What happens/);
    await checkServe(folder, command);
    console.log("It reviews, explains and serves.");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
