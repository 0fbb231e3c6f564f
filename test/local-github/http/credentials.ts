import { randomBytes, verify } from "node:crypto";
import { z } from "zod";
import { grants, type Permissions } from "../model/app.ts";
import type { Installation } from "../model/installation.ts";
import type { Repository } from "../model/repository.ts";
import type { Account, Site } from "../model/site.ts";
import { Refusal } from "./reply.ts";

export interface InstallationCaller {
  readonly kind: "installation";
  readonly account: Account;
  readonly installation: Installation;
  readonly permissions: Permissions;
  /** Set when the token was asked for some repositories only. */
  readonly repositories: readonly Repository[] | undefined;
  readonly expiresAt: Date;
}

export type TokenCaller = InstallationCaller | { readonly kind: "user"; readonly account: Account };
export type Caller = TokenCaller | { readonly kind: "app" } | { readonly kind: "anonymous" };

/** A permission and its level, such as `contents:read`. */
export type Need = `${string}:${"read" | "write"}`;

const TOKEN_MILLISECONDS = 3_600_000;
const JWT_SECONDS = 600;
const CLOCK_DRIFT_SECONDS = 60;

const claimsSchema = z.object({
  iss: z.union([z.string(), z.number()]),
  iat: z.int(),
  exp: z.int(),
});

export class Credentials {
  readonly #site: Site;
  readonly #tokens = new Map<string, TokenCaller>();

  constructor(site: Site) {
    this.#site = site;
  }

  forUser(login: string): string {
    return this.#issue("ghp", { kind: "user", account: this.#site.account(login) });
  }

  forInstallation(
    installation: Installation,
    scope: { permissions?: Permissions; repositories?: Repository[] } = {},
  ) {
    const caller: InstallationCaller = {
      kind: "installation",
      account: this.#site.account(this.#site.app.botLogin),
      installation,
      permissions: { metadata: "read", ...(scope.permissions ?? installation.permissions) },
      repositories: scope.repositories,
      expiresAt: new Date(Date.now() + TOKEN_MILLISECONDS),
    };
    return { ...caller, token: this.#issue("ghs", caller) };
  }

  revokeAll(): void {
    this.#tokens.clear();
  }

  identify(authorization: string | undefined): Caller {
    if (!authorization) return { kind: "anonymous" };
    const [, scheme, secret = ""] = /^(token|bearer) (\S+)$/i.exec(authorization) ?? [];
    if (scheme?.toLowerCase() === "bearer" && secret.includes(".")) return this.#verifyJwt(secret);

    const caller = this.#tokens.get(secret);
    if (caller?.kind === "user") return caller;
    if (!caller || caller.installation.removed || caller.expiresAt < new Date()) {
      throw new Refusal(401, "Bad credentials");
    }
    return caller;
  }

  #issue(prefix: string, caller: TokenCaller): string {
    const token = `${prefix}_${randomBytes(48).toString("hex")}`;
    this.#tokens.set(token, caller);
    return token;
  }

  #verifyJwt(jwt: string): Caller {
    const { id, clientId, keys } = this.#site.app;
    const [header, payload = "", signature = ""] = jwt.split(".");
    const signed = verify(
      "sha256",
      Buffer.from(`${header}.${payload}`),
      keys.publicKey,
      Buffer.from(signature, "base64url"),
    );
    const claims =
      signed &&
      claimsSchema.safeParse(JSON.parse(Buffer.from(payload, "base64url").toString())).data;
    if (!claims) throw new Refusal(401, "A JSON web token could not be decoded");
    if (![String(id), clientId].includes(String(claims.iss))) {
      throw new Refusal(404, "Integration not found");
    }

    const now = Date.now() / 1000;
    if (claims.iat > now + CLOCK_DRIFT_SECONDS) {
      throw new Refusal(
        401,
        "'Issued at' claim ('iat') must be an Integer representing the time that the assertion was issued",
      );
    }
    if (claims.exp <= now) {
      throw new Refusal(
        401,
        "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires",
      );
    }
    if (claims.exp > now + JWT_SECONDS) {
      throw new Refusal(401, "'Expiration time' claim ('exp') is too far in the future");
    }
    return { kind: "app" };
  }
}

export function requireToken(caller: Caller): TokenCaller {
  if (caller.kind === "anonymous") throw new Refusal(401, "Requires authentication");
  if (caller.kind === "app") throw new Refusal(401, "Bad credentials");
  if (caller.kind === "installation") refuseIfSuspended(caller.installation);
  return caller;
}

export function refuseIfSuspended(installation: Installation): void {
  if (installation.suspendedAt) throw new Refusal(403, "This installation has been suspended");
}

export function canSee(caller: TokenCaller, repository: Repository): boolean {
  if (caller.kind === "user") return repository.roleOf(caller.account.login) !== "none";
  return (
    caller.installation.covers(repository) && (caller.repositories?.includes(repository) ?? true)
  );
}

export function isAllowed(caller: TokenCaller, repository: Repository, need: Need): boolean {
  const [name = "", level = ""] = need.split(":");
  if (caller.kind === "installation") return grants(caller.permissions, name, level);
  // Whoever can read may comment and review; only Apps write checks.
  if (level === "read" || name === "pull_requests") return true;
  return (
    name !== "checks" &&
    ["admin", "maintain", "write"].includes(repository.roleOf(caller.account.login))
  );
}

export function requirePermission(caller: TokenCaller, repository: Repository, need: Need): void {
  if (!isAllowed(caller, repository, need)) {
    const holder = caller.kind === "user" ? "personal access token" : "integration";
    throw new Refusal(403, `Resource not accessible by ${holder}`);
  }
  if (repository.archived && need.endsWith(":write")) {
    throw new Refusal(403, "Repository was archived so is read-only.");
  }
}
