import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Files } from "./git/fast-import.ts";
import { GitStore } from "./git/git-store.ts";
import { Api } from "./http/api.ts";
import type { Call } from "./http/call.ts";
import type { Faults } from "./http/faults.ts";
import { App, manifestSchema, type Permissions } from "./model/app.ts";
import { Installation, type InstallOptions } from "./model/installation.ts";
import { Repository } from "./model/repository.ts";
import { Site, type Limits } from "./model/site.ts";
import type { Webhooks } from "./model/webhooks.ts";

interface StartOptions {
  /** Hold every request and reply against GitHub's published descriptions. Default: true. */
  readonly checkOpenApi?: boolean;
  readonly permissions?: Permissions;
  readonly events?: string[];
  readonly limits?: Partial<Limits>;
}

interface RepositoryOptions {
  /** Committed to the default branch. With neither this nor `borrow`, the repository is empty. */
  readonly files?: Files;
  /** A clone whose objects are read in place. */
  readonly borrow?: string;
  /** The clone's revision at which the default branch starts. Default: `HEAD`. */
  readonly at?: string;
  readonly defaultBranch?: string;
  readonly private?: boolean;
}

/** A GitHub Enterprise Server on loopback, with one App. See docs/local-github.md. */
export class LocalGitHub {
  readonly url: string;
  readonly apiUrl: string;
  readonly app: App;
  readonly limits: Limits;
  readonly webhooks: Webhooks;
  readonly faults: Faults;
  readonly calls: Call[];
  /** Where a request or a reply departed from GitHub's descriptions. */
  readonly violations: string[];
  readonly #server: Server;
  readonly #site: Site;
  readonly #api: Api;
  readonly #directory = mkdtempSync(join(tmpdir(), "local-github-"));

  static async start(options: StartOptions = {}): Promise<LocalGitHub> {
    // A server that closes idle connections races with a client that reuses one.
    const server = createServer({ keepAliveTimeout: 600_000 }).listen({
      host: "127.0.0.1",
      port: 0,
      backlog: 4096,
    });
    await once(server, "listening");
    return new LocalGitHub(server, options);
  }

  private constructor(server: Server, options: StartOptions) {
    this.app = new App();
    this.app.permissions = options.permissions ?? this.app.permissions;
    this.app.events = options.events ?? this.app.events;
    this.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    this.#site = new Site(this.url, this.app, options.limits);
    this.#api = new Api(this.#site, options.checkOpenApi ?? true);
    this.#server = server.on(
      "request",
      (request, response) => void this.#api.serve(request, response),
    );
    this.apiUrl = this.#site.apiUrl;
    this.limits = this.#site.limits;
    this.webhooks = this.#site.webhooks;
    this.faults = this.#api.faults;
    this.calls = this.#api.calls;
    this.violations = this.#api.violations;
  }

  /** The settings with which a server acts as the App. */
  get env() {
    return {
      APP_ID: String(this.app.id),
      PRIVATE_KEY: this.app.keys.privateKey,
      WEBHOOK_SECRET: this.app.webhookSecret,
      GHE_HOST: new URL(this.url).host,
      GHE_PROTOCOL: "http",
    };
  }

  async install(owner: string, options?: InstallOptions): Promise<Installation> {
    if (this.#site.installationOn(owner)) {
      throw new Error(`The App is already installed on ${owner}`);
    }
    const installation = new Installation(this.#site, owner, options);
    await installation.announce("created");
    return installation;
  }

  /** If the App was never installed on the owner, it now is, without a webhook. */
  async createRepository(fullName: string, options: RepositoryOptions = {}): Promise<Repository> {
    const site = this.#site;
    const [owner, name] = fullName.split("/");
    if (!owner || !name) throw new Error(`Expected OWNER/NAME, not ${fullName}`);
    if (site.findRepository(owner, name)) throw new Error(`${fullName} already exists`);
    if (!site.installations.some(({ account }) => account.login === owner)) {
      new Installation(site, owner);
    }

    const repository = new Repository(
      site,
      new GitStore(mkdtempSync(join(this.#directory, "git-"))),
      owner,
      name,
    );
    repository.private = options.private ?? false;
    repository.defaultBranch = options.defaultBranch ?? repository.defaultBranch;
    if (options.borrow) {
      await repository.git.borrow(options.borrow);
      await repository.createBranch(repository.defaultBranch, options.at ?? "HEAD");
    }
    if (options.files) await repository.commit(options.files);
    return repository;
  }

  installationToken(installation: Installation): string {
    return this.#api.credentials.forInstallation(installation).token;
  }

  userToken(login: string): string {
    return this.#api.credentials.forUser(login);
  }

  /** Every token made so far now gets 401. */
  revokeTokens(): void {
    this.#api.credentials.revokeAll();
  }

  /** The code that GitHub hands out once a person has confirmed this manifest. */
  manifestCode(manifest: unknown): string {
    return this.app.codeFor(manifestSchema.parse(manifest));
  }

  countCalls({
    installation,
    operation,
  }: { installation?: Pick<Installation, "id">; operation?: string } = {}): number {
    return this.calls
      .filter((call) => !installation || call.installationId === installation.id)
      .filter((call) => !operation || call.operation === operation).length;
  }

  /** Waits until `condition` returns something truthy, and returns that. */
  until<T>(condition: () => T | Promise<T>, timeout?: number) {
    return this.#site.changed.until(condition, String(condition), timeout);
  }

  /** Ends everything, and then throws if there were violations. */
  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
    for (const repository of this.#site.repositories) repository.git.close();
    rmSync(this.#directory, { recursive: true, force: true, maxRetries: 3 });
    if (this.violations.length > 0) {
      throw new Error(
        `Departures from GitHub's published API:\n${[...new Set(this.violations)].join("\n")}`,
      );
    }
  }
}
