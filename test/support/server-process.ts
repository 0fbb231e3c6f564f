import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, type Variables } from "./command.ts";
import { eventually, freePort } from "./waiting.ts";

/** What the server needs of the local GitHub. */
interface Hub {
  readonly env: Variables;
  readonly webhooks: { url?: string | undefined };
}

export interface ServerOptions {
  readonly env?: Variables;
  readonly dataDir?: string;
  readonly redisUrl?: string;
}

/** `sharp-edges serve`, as built, in a process of its own against the local GitHub. */
export class ServerProcess {
  readonly url: string;
  readonly dataDir: string;
  readonly #folder = mkdtempSync(join(tmpdir(), "sharp-edges-server-"));
  readonly #env: Variables;
  /** The last is the present one. */
  readonly #lives: Command[] = [];

  /** Also points the hub's webhooks at the new server. */
  static async start(hub: Hub, options: ServerOptions = {}): Promise<ServerProcess> {
    const server = new ServerProcess(hub, options, await freePort());
    hub.webhooks.url = server.webhookUrl;
    await server.restart();
    return server;
  }

  private constructor(hub: Hub, { env, dataDir, redisUrl }: ServerOptions, port: number) {
    this.url = `http://127.0.0.1:${port}`;
    this.dataDir = dataDir ?? join(this.#folder, "data");
    this.#env = {
      ...hub.env,
      HOST: "127.0.0.1",
      PORT: String(port),
      DATA_DIR: this.dataDir,
      REDIS_URL: redisUrl,
      PUBLIC_URL: this.url,
      ...env,
    };
  }

  get webhookUrl(): string {
    return `${this.url}/api/github/webhooks`;
  }

  get pid(): number | undefined {
    return this.#lives.at(-1)?.pid;
  }

  /** Everything printed since the first start, on either stream. */
  get output(): string {
    return this.#lives.map(({ stdout, stderr }) => stdout + stderr).join("");
  }

  get logs(): Record<string, unknown>[] {
    const lines = this.#lives.flatMap(({ stdout }) => stdout.split("\n").slice(0, -1));
    return lines.map((line) => JSON.parse(line));
  }

  /** Starts again on the same port and data, after SIGTERM if it still runs. */
  async restart(): Promise<void> {
    await this.terminate();
    const command = new Command(["serve"], { cwd: this.#folder, env: this.#env });
    this.#lives.push(command);
    await command.printed(/Listening on/);
  }

  /** The sum of the samples of `sharp_edges_<name>` that have these labels. */
  async metric(name: string, labels: Record<string, string | number> = {}): Promise<number> {
    const page = await (await fetch(`${this.url}/metrics`)).text();
    const wanted = Object.entries(labels).map(([label, value]) => `${label}="${value}"`);
    const fullName = `sharp_edges_${name.replace(/^sharp_edges_/, "")}`;
    return page
      .split("\n")
      .filter((line) => line.split(/[{ ]/, 1)[0] === fullName)
      .filter((line) => wanted.every((label) => line.includes(label)))
      .reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
  }

  /** Resolves once no job is waiting or running. */
  async idle(timeoutMs?: number, everyMs?: number): Promise<void> {
    await eventually(async () => (await this.metric("queue_depth")) === 0, timeoutMs, everyMs);
  }

  /** `kill -9`. */
  async kill(): Promise<void> {
    await this.#lives.at(-1)?.signal("SIGKILL");
  }

  /** SIGTERM. Resolves with the exit status. */
  async terminate(): Promise<number | null | undefined> {
    return this.#lives.at(-1)?.signal("SIGTERM");
  }

  /** Ends the process, whatever it is doing, and removes its files. */
  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
