import { accountJson, installationJson } from "../json/accounts.ts";
import { repositorySummaryJson } from "../json/repositories.ts";
import { grants, type Permissions } from "./app.ts";
import type { Repository } from "./repository.ts";
import type { Account, Site } from "./site.ts";

export interface InstallOptions {
  /** Default: all that the App asks for. */
  readonly permissions?: Permissions;
  /** Names without the owner. Default: all repositories, later ones included. */
  readonly repositories?: readonly string[];
}

/** An event reaches only those who may read its subject. */
const EVENT_PERMISSIONS: Record<string, string> = {
  pull_request: "pull_requests",
  pull_request_review_comment: "pull_requests",
  issue_comment: "issues",
  check_run: "checks",
  check_suite: "checks",
  merge_group: "merge_queues",
};

export class Installation {
  readonly id: number;
  readonly account: Account;
  readonly createdAt = new Date();
  readonly #site: Site;
  /** Tokens keep the permissions that were in force when they were made. */
  permissions: Permissions;
  selected: Set<string> | undefined;
  suspendedAt: Date | undefined;
  removed = false;

  constructor(site: Site, login: string, options: InstallOptions = {}) {
    this.#site = site;
    this.id = 101 + site.installations.length;
    this.account = site.account(login, "Organization");
    this.permissions = { ...(options.permissions ?? site.app.permissions) };
    this.selected = options.repositories && new Set(options.repositories);
    site.installations.push(this);
  }

  get repositories(): Repository[] {
    return this.#site.repositories.filter((repository) => this.covers(repository));
  }

  covers(repository: Repository): boolean {
    return repository.owner === this.account && (this.selected?.has(repository.name) ?? true);
  }

  receives(event: string, repository: Repository): boolean {
    if (this.removed || this.suspendedAt || !this.covers(repository)) return false;
    if (event.startsWith("check_") && this.permissions.checks === "write") return true;
    return (
      this.#site.app.events.includes(event) &&
      grants(this.permissions, EVENT_PERMISSIONS[event] ?? "", "read")
    );
  }

  suspend(): Promise<void> {
    this.suspendedAt = new Date();
    return this.announce("suspend");
  }

  unsuspend(): Promise<void> {
    this.suspendedAt = undefined;
    return this.announce("unsuspend");
  }

  uninstall(): Promise<void> {
    this.removed = true;
    return this.announce("deleted");
  }

  addRepository(name: string): Promise<void> {
    this.selected?.add(name);
    return this.#announceSelection("added", name);
  }

  removeRepository(name: string): Promise<void> {
    this.selected ??= new Set(this.repositories.map((repository) => repository.name));
    this.selected.delete(name);
    return this.#announceSelection("removed", name);
  }

  announce(action: string): Promise<void> {
    return this.#send("installation", action, {
      repositories: this.repositories.map(repositorySummaryJson),
    });
  }

  #announceSelection(action: "added" | "removed", name: string): Promise<void> {
    const repository = this.#site.findRepository(this.account.login, name);
    if (!repository) throw new Error(`No repository ${this.account.login}/${name}`);
    return this.#send("installation_repositories", action, {
      repository_selection: this.selected ? "selected" : "all",
      repositories_added: [],
      repositories_removed: [],
      [`repositories_${action}`]: [repositorySummaryJson(repository)],
      requester: null,
    });
  }

  #send(event: string, action: string, details: object): Promise<void> {
    const site = this.#site;
    const sender = accountJson(site, site.account("admin"));
    const payload = { action, installation: installationJson(site, this), sender, ...details };
    return site.webhooks.send({
      event,
      action,
      installationId: this.id,
      repositoryId: null,
      payload,
    });
  }
}
