import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually, freePort } from "./waiting.ts";

/** Whether to skip the tests that need Redis, which is said aloud. With CI set they fail instead. */
export function lacksRedis(skipped: string): boolean {
  if (!spawnSync("redis-server", ["--version"]).error) return false;
  if (process.env.CI) throw new Error(`redis-server is not installed, and ${skipped} need it.`);
  process.stderr.write(`Skipped ${skipped}: redis-server is not installed.\n`);
  return true;
}

/** A real redis-server on a free loopback port, which keeps its data across a restart. */
export class RedisServer {
  readonly url: string;
  readonly #port: number;
  readonly #folder = mkdtempSync(join(tmpdir(), "sharp-edges-redis-"));
  #child: ChildProcess | undefined;

  static async start(): Promise<RedisServer> {
    const redis = new RedisServer(await freePort());
    await redis.comeBack();
    return redis;
  }

  private constructor(port: number) {
    this.#port = port;
    this.url = `redis://127.0.0.1:${port}`;
  }

  async comeBack(): Promise<void> {
    const options = { bind: "127.0.0.1", port: this.#port, dir: this.#folder, appendonly: "yes" };
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const child = spawn("redis-server", flags, { stdio: ["ignore", "pipe", "inherit"] });
    this.#child = child;
    let output = "";
    child.stdout.on("data", (chunk) => (output += chunk));
    await eventually(() => {
      if (child.exitCode !== null) throw new Error(`redis-server did not start:\n${output}`);
      return output.includes("Ready to accept connections");
    });
  }

  async goAway(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill()) await once(child, "exit");
  }

  async stop(): Promise<void> {
    await this.goAway();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
