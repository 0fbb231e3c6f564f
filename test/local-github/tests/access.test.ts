import { generateKeyPairSync, sign } from "node:crypto";
import { describe, expect, test } from "vitest";
import { fetchWith, refusal, scene, sceneWithPull, shop } from "./scene.ts";

function jwt(hub, claims = {}, key = hub.env.PRIVATE_KEY) {
  const now = Math.floor(Date.now() / 1000);
  const parts = [{ alg: "RS256" }, { iss: hub.app.id, iat: now, exp: now + 300, ...claims }];
  const signed = parts
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${signed}.${sign("sha256", Buffer.from(signed), key).toString("base64url")}`;
}

describe("the App", () => {
  test("is known only by a current JWT under its own key", async () => {
    const { hub, repo } = await scene();
    const statusWith = async (token) => (await fetchWith(token, `${hub.apiUrl}/app`)).status;
    const otherKey = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;

    expect(await statusWith(jwt(hub))).toBe(200);
    expect(await statusWith(jwt(hub, {}, otherKey))).toBe(401);
    expect(await statusWith(jwt(hub, { exp: 1 }))).toBe(401);
    expect(await statusWith(jwt(hub, { exp: Math.floor(Date.now() / 1000) + 3600 }))).toBe(401);
    expect(await statusWith(jwt(hub, { iss: 1 }))).toBe(404);
    expect(await statusWith(hub.installationToken(repo.installation))).toBe(401);
    expect((await fetchWith(jwt(hub), `${hub.apiUrl}/repos/acme/shop`)).status).toBe(401);
  });

  test("finds its installations and its webhook", async () => {
    const { hub, repo, asApp } = await scene();
    const { apps } = asApp.rest;
    const installation = { id: repo.installation.id, account: { login: "acme" } };

    expect((await apps.listInstallations()).data).toMatchObject([installation]);
    expect((await apps.getRepoInstallation(shop)).data).toMatchObject(installation);
    expect((await apps.getOrgInstallation({ org: "ACME" })).data).toMatchObject(installation);
    expect((await apps.getWebhookConfigForApp()).data.url).toBe(hub.webhooks.url);
  });

  test("is registered from a manifest, by a code that works once", async () => {
    const { hub } = await scene();
    const manifest = {
      url: hub.url,
      redirect_url: `${hub.url}/done`,
      default_permissions: { checks: "write" },
    };
    const confirmed = await fetch(`${hub.url}/organizations/acme/settings/apps/new?state=s1`, {
      method: "POST",
      body: new URLSearchParams({ manifest: JSON.stringify(manifest) }),
      redirect: "manual",
    });
    const { code, state } = Object.fromEntries(
      new URL(confirmed.headers.get("location")).searchParams,
    );
    const convert = () =>
      fetch(`${hub.apiUrl}/app-manifests/${code}/conversions`, { method: "POST" });

    expect(state).toBe("s1");
    expect(await (await convert()).json()).toMatchObject({
      pem: hub.env.PRIVATE_KEY,
      permissions: { checks: "write" },
    });
    expect((await convert()).status).toBe(404);
  });
});

describe("an installation's token", () => {
  test("reaches only the installation's repositories", async () => {
    const { hub, repo, rest } = await scene();
    await hub.createRepository("rival/shop");
    await hub.createRepository("acme/.github");
    await repo.installation.removeRepository(".github");

    expect((await refusal(rest.repos.get({ owner: "rival", repo: "shop" }))).status).toBe(404);
    expect((await refusal(rest.repos.get({ owner: "acme", repo: ".github" }))).status).toBe(404);
    expect((await rest.apps.listReposAccessibleToInstallation()).data.repositories).toMatchObject([
      { name: "shop" },
    ]);
  });

  test("does only what its permissions allow, and cannot be given more", async () => {
    const { repo, asApp, review } = await sceneWithPull({ permissions: { pull_requests: "read" } });
    const wider = {
      installation_id: repo.installation.id,
      permissions: { pull_requests: "write" },
    };

    expect(await refusal(review([]))).toMatchObject({
      status: 403,
      data: { message: "Resource not accessible by integration" },
    });
    expect((await refusal(asApp.rest.apps.createInstallationAccessToken(wider))).status).toBe(422);
  });

  test("cannot write to an archived repository", async () => {
    const { repo, review } = await sceneWithPull();
    repo.archived = true;
    expect((await refusal(review([]))).status).toBe(403);
  });

  test("stops working on suspension and on removal", async () => {
    const { hub, repo, asApp } = await scene();
    const { installation } = repo;
    const token = hub.installationToken(installation);
    const read = async () => (await fetchWith(token, `${hub.apiUrl}/repos/acme/shop`)).status;
    const mint = () =>
      refusal(asApp.rest.apps.createInstallationAccessToken({ installation_id: installation.id }));

    await installation.suspend();
    expect([await read(), (await mint()).status]).toEqual([403, 403]);
    await installation.unsuspend();
    expect(await read()).toBe(200);
    await installation.uninstall();
    expect([await read(), (await mint()).status]).toEqual([401, 404]);
  });
});

test("a person's token reads a private repository only as a collaborator", async () => {
  const { hub, repo } = await scene();
  const read = async (token) => (await fetchWith(token, `${hub.apiUrl}/repos/acme/shop`)).status;
  repo.private = true;
  repo.collaborators.set("bob", "read");

  expect(await read(hub.userToken("bob"))).toBe(200);
  expect(await read(hub.userToken("carol"))).toBe(404);
  expect(await read("ghp_unknown")).toBe(401);
});

test("a maintainer has write permission, and everyone reads a public repository", async () => {
  const { repo, rest } = await scene();
  const levelOf = async (username) =>
    (await rest.repos.getCollaboratorPermissionLevel({ ...shop, username })).data.permission;
  repo.collaborators.set("bob", "maintain");
  expect([await levelOf("bob"), await levelOf("carol")]).toEqual(["write", "read"]);
});
