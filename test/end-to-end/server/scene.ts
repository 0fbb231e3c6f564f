import { onTestFinished } from "vitest";
import { LocalGitHub } from "../../local-github/index.ts";
import { type ServerOptions, ServerProcess } from "../../support/server-process.ts";

export const hazard = (name = "Order") => ({
  [`${name}.cs`]: `class ${name}\n{\n    System.Guid NewId() => new System.Guid();\n}\n`,
});

export const READ_DIFF = "repos/compare-commits-with-basehead";

let organizations = 0;

/** A repository in an installation of its own, so that a fault can be aimed at it alone. */
export function newRepository(hub: LocalGitHub) {
  const files = { "Shop.cs": "class Shop { }\n" };
  return hub.createRepository(`org-${++organizations}/shop`, { files });
}

/** A local GitHub that lasts for one test. */
export async function startHub(options?: Parameters<typeof LocalGitHub.start>[0]) {
  const hub = await LocalGitHub.start(options);
  onTestFinished(() => hub.stop());
  return hub;
}

export async function startServer(hub: LocalGitHub, options?: ServerOptions) {
  const server = await ServerProcess.start(hub, options);
  onTestFinished(() => server.stop());
  return server;
}
