import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { isolatedEnvironment } from "../git/run-git.ts";
import { firstPull, numbered, refusal, scene, sceneWithPull, shop } from "./scene.ts";

const utf16 = Buffer.from("\uFEFFclass A {}", "utf16le");
const decode = ({ data }) => Buffer.from(data.content, "base64");

describe("a pull request's files", () => {
  test("show renames, and no patch where GitHub has none", async () => {
    const files = { "Old.cs": numbered(9), "Gone.cs": "gone\n", "Link.cs": "text\n" };
    const { repo, rest } = await scene({ limits: { patchLines: 20 } }, files);
    await repo.openPullRequest({
      files: {
        "Big.cs": "big\n".repeat(21),
        "Gone.cs": null,
        "Link.cs": { symlink: "Wide.cs" },
        "Old.cs": null,
        'Néw "1".cs': numbered(9),
        "Wide.cs": utf16,
        "Z.cs": "diff --git a b\n",
      },
    });

    const { data } = await rest.pulls.listFiles(firstPull);
    expect(
      data.map((file) => [file.filename, file.status, file.previous_filename, file.patch]),
    ).toEqual([
      ["Big.cs", "added", undefined, undefined],
      ["Gone.cs", "removed", undefined, "@@ -1 +0,0 @@\n-gone"],
      ["Link.cs", "changed", undefined, expect.stringContaining("+Wide.cs")],
      ['Néw "1".cs', "renamed", "Old.cs", undefined],
      ["Wide.cs", "added", undefined, undefined],
      ["Z.cs", "added", undefined, "@@ -0,0 +1 @@\n+diff --git a b"],
    ]);
  });

  test("come 30 to a page and stop at 3,000; a comparison stops at 300", async () => {
    const { repo, rest, octokit } = await scene();
    const pr = await repo.openPullRequest({
      files: Object.fromEntries(
        Array.from({ length: 3001 }, (_, index) => [`F${index}.cs`, "same\n"]),
      ),
    });
    const basehead = `main...${pr.headSha}`;

    expect((await rest.pulls.get(firstPull)).data.changed_files).toBe(3001);
    expect((await rest.pulls.listFiles(firstPull)).data).toHaveLength(30);
    expect(
      await octokit.paginate(rest.pulls.listFiles, { ...firstPull, per_page: 100 }),
    ).toHaveLength(3000);
    expect(
      (await rest.repos.compareCommitsWithBasehead({ ...shop, basehead })).data.files,
    ).toHaveLength(300);
  });

  test("are counted from the merge base, which `base.sha` is not", async () => {
    const { repo, rest, pr } = await sceneWithPull();
    const forkPoint = repo.tipOf("main");
    const tip = await repo.commit({ "Other.cs": "other\n" });
    await pr.push({ "B.cs": "b\n" });

    expect((await rest.pulls.get(firstPull)).data).toMatchObject({
      base: { sha: tip },
      changed_files: 2,
    });
    expect((await rest.pulls.listCommits(firstPull)).data).toHaveLength(2);
    const { data } = await rest.repos.compareCommitsWithBasehead({
      ...shop,
      basehead: `${tip}...${pr.headSha}`,
    });
    expect(data).toMatchObject({
      merge_base_commit: { sha: forkPoint },
      status: "diverged",
      ahead_by: 2,
      behind_by: 1,
    });

    await pr.updateBranch();
    expect((await rest.repos.getCommit({ ...shop, ref: pr.headSha })).data).toMatchObject({
      parents: [{}, { sha: tip }],
      files: [{ filename: "Other.cs" }],
    });
  });
});

describe("contents", () => {
  test("keep their bytes, follow links, and are left out past 1 MB", async () => {
    const big = Buffer.alloc(1024 * 1024 + 1, "x");
    const { rest } = await scene(
      {},
      { "a b/W.cs": utf16, "L.cs": { symlink: "a b/W.cs" }, "Big.cs": big },
    );
    const get = (path, more) => rest.repos.getContent({ ...shop, path, ...more });

    expect(decode(await get("a b/W.cs"))).toEqual(utf16);
    expect(decode(await get("L.cs"))).toEqual(utf16);
    expect((await get("a b")).data).toMatchObject([{ path: "a b/W.cs", type: "file" }]);
    expect((await refusal(get("Missing.cs"))).status).toBe(404);
    expect((await refusal(get("L.cs", { ref: "missing" }))).status).toBe(404);

    const { data } = await get("Big.cs");
    expect(data).toMatchObject({ encoding: "none", content: "", size: big.length });
    expect(decode(await rest.git.getBlob({ ...shop, file_sha: data.sha })).equals(big)).toBe(true);
    expect((await get("Big.cs", { mediaType: { format: "raw" } })).data).toHaveLength(big.length);
  });

  test("are listed by a tree, which is truncated past the limit", async () => {
    const { hub, rest } = await scene(
      {},
      { "src/A.cs": "a", vendor: { submodule: "1".repeat(40) } },
    );
    const { data: ref } = await rest.git.getRef({ ...shop, ref: "heads/main" });
    const { data: commit } = await rest.git.getCommit({ ...shop, commit_sha: ref.object.sha });
    const list = async () =>
      (await rest.git.getTree({ ...shop, tree_sha: commit.tree.sha, recursive: "1" })).data;

    expect(await list()).toMatchObject({
      truncated: false,
      tree: [
        { path: "src", type: "tree" },
        { path: "src/A.cs", size: 1 },
        { path: "vendor", mode: "160000" },
      ],
    });
    hub.limits.treeEntries = 1;
    expect(await list()).toMatchObject({ truncated: true, tree: [{ path: "src" }] });
  });

  test("come as a tarball by redirect, without what is marked export-ignore", async () => {
    const { hub, rest } = await scene(
      {},
      { ".gitattributes": "Left.cs export-ignore", "Left.cs": "", "Kept.cs": "" },
    );
    const { data } = await rest.repos.downloadTarballArchive({ ...shop, ref: "main" });

    expect(
      gunzipSync(data)
        .toString()
        .match(/(?<=acme-shop-\w{7}\/)\w+\.cs/g),
    ).toEqual(["Kept.cs"]);
    expect(hub.calls.slice(-2).map(({ status }) => status)).toEqual([302, 200]);
  });
});

test("a borrowed clone lends its history and is left as it was", async () => {
  const clone = mkdtempSync(join(tmpdir(), "borrowed-"));
  onTestFinished(() => rmSync(clone, { recursive: true }));
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.invalid", ...args], {
      cwd: clone,
      env: isolatedEnvironment,
    });
  git("init", "--initial-branch=trunk");
  for (const name of ["A.cs", "B.cs"]) {
    writeFileSync(join(clone, name), name);
    git("add", name);
    git("commit", "-m", name);
  }
  const before = readdirSync(clone, { recursive: true });

  const { hub, rest } = await scene();
  const repo = await hub.createRepository("acme/lent", { borrow: clone });
  await repo.openPullRequest({ base: "trunk~1", head: "trunk", files: { "C.cs": "new" } });

  const { data } = await rest.pulls.listFiles({ ...firstPull, repo: "lent" });
  expect(data.map(({ filename }) => filename)).toEqual(["B.cs", "C.cs"]);
  expect(readdirSync(clone, { recursive: true })).toEqual(before);
});
