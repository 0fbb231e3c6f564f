import type { App } from "./app.ts";
import type { Installation } from "./installation.ts";
import type { Repository } from "./repository.ts";
import { Signal } from "./signal.ts";
import { Webhooks } from "./webhooks.ts";

export interface Limits {
  /** A recursive tree listing is truncated past this many entries. */
  treeEntries: number;
  /** A file with more changed lines has no patch, and cannot be commented on. */
  patchLines: number;
  /** The most files that a pull request lists. */
  listedFiles: number;
  /** The primary rate limit of each installation or user; REST and GraphQL count apart. */
  requestsPerHour: number;
}

export interface Account {
  readonly id: number;
  readonly login: string;
  readonly type: "User" | "Organization" | "Bot";
}

/** The state that all parts of one local GitHub share. */
export class Site {
  readonly url: string;
  readonly apiUrl: string;
  readonly app: App;
  readonly limits: Limits;
  readonly webhooks: Webhooks;
  readonly changed = new Signal();
  readonly installations: Installation[] = [];
  readonly #repositories = new Map<string, Repository>();
  readonly #accounts = new Map<string, Account>();
  #lastId = 1_000_000;

  constructor(url: string, app: App, limits: Partial<Limits> = {}) {
    this.url = url;
    this.apiUrl = `${url}/api/v3`;
    this.app = app;
    this.limits = {
      treeEntries: 100_000,
      patchLines: 20_000,
      listedFiles: 3000,
      requestsPerHour: 5000,
      ...limits,
    };
    this.webhooks = new Webhooks(app, this.changed);
  }

  get repositories(): Repository[] {
    return [...this.#repositories.values()];
  }

  nextId(): number {
    return ++this.#lastId;
  }

  /** Accounts exist from their first mention. A login that ends in `[bot]` is a bot's. */
  account(login: string, type: Account["type"] = "User"): Account {
    const account = this.#accounts.get(login) ?? {
      id: 1000 + this.#accounts.size,
      login,
      type: login.endsWith("[bot]") ? "Bot" : type,
    };
    this.#accounts.set(login, account);
    return account;
  }

  addRepository(repository: Repository): void {
    this.#repositories.set(repository.fullName.toLowerCase(), repository);
  }

  findRepository(owner: string, name: string): Repository | undefined {
    return this.#repositories.get(`${owner}/${name}`.toLowerCase());
  }

  installationOn(login: string): Installation | undefined {
    return this.installations.find(
      ({ account, removed }) => !removed && account.login.toLowerCase() === login.toLowerCase(),
    );
  }
}
