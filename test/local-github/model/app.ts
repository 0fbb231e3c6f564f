import { generateKeyPairSync, randomBytes, randomUUID } from "node:crypto";
import { z } from "zod";

export const permissionsSchema = z.record(z.string(), z.enum(["read", "write"]));
export type Permissions = z.infer<typeof permissionsSchema>;

export const manifestSchema = z.object({
  url: z.url(),
  name: z.string().max(34).optional(),
  redirect_url: z.url().optional(),
  hook_attributes: z.object({ url: z.url() }).optional(),
  default_permissions: permissionsSchema.default({}),
  default_events: z.array(z.string()).default([]),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function grants(permissions: Permissions, name: string, level: string): boolean {
  return permissions[name] === "write" || permissions[name] === level;
}

// Making a key is slow, so all Apps of a process share one.
let keys: { publicKey: string; privateKey: string } | undefined;

function sharedKeys() {
  keys ??= generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  return keys;
}

/** The one GitHub App that is registered. */
export class App {
  readonly id = 4242;
  readonly clientId = "Iv23liLocalGitHub0001";
  readonly slug = "sharp-edges";
  readonly botLogin = `${this.slug}[bot]`;
  readonly keys = sharedKeys();
  readonly #manifests = new Map<string, Manifest>();
  name = "Sharp Edges";
  webhookSecret = randomBytes(20).toString("hex");
  permissions: Permissions = {
    metadata: "read",
    contents: "read",
    issues: "read",
    merge_queues: "read",
    pull_requests: "write",
    checks: "write",
  };
  events = [
    "pull_request",
    "issue_comment",
    "pull_request_review_comment",
    "check_run",
    "check_suite",
    "merge_group",
  ];

  /** The code that GitHub hands out once a person has confirmed a manifest. */
  codeFor(manifest: Manifest): string {
    const code = randomUUID();
    this.#manifests.set(code, manifest);
    return code;
  }

  /** Takes on the manifest's settings. A code works once. */
  register(code: string): Manifest | undefined {
    const manifest = this.#manifests.get(code);
    if (!manifest) return undefined;
    this.#manifests.delete(code);
    this.name = manifest.name ?? this.name;
    this.permissions = { metadata: "read", ...manifest.default_permissions };
    this.events = manifest.default_events;
    return manifest;
  }
}
