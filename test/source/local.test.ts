import { execFileSync } from "node:child_process";
import { mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { openScan } from "../../src/source/folder.ts";
import { Clone } from "../../src/source/git/clone.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

function folderWith(files) {
  const root = realpathSync(scratchFolder());
  const write = (more) => {
    for (const [path, text] of Object.entries(more)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (text === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), text);
    }
  };
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const git = (...args) =>
    execFileSync("git", [...identity, ...args], { cwd: root, stdio: "pipe" });
  const commit = (more) => {
    write(more);
    git("add", "-A");
    git("commit", "-m", "change");
  };
  write(files);
  return { root, write, git, commit };
}

function cloneWith(files) {
  const folder = folderWith({});
  folder.git("init", "-b", "main");
  folder.commit(files);
  return folder;
}

const pathsOf = ({ files }) =>
  files.map(({ base, head }) => `${base?.path} > ${head?.path}`).sort();

async function textsOf(snapshot) {
  const files = await snapshot.list();
  const blobs = await snapshot.read(files);
  return Object.fromEntries(files.map(({ path, id }) => [path, String(blobs.get(id))]));
}

describe("a clone", () => {
  it("gives the change when it lacks the blob of a file that is no code", async () => {
    const { root, git, commit } = cloneWith({ "Old.png": "old picture", "A.cs": "1" });
    commit({ "Old.png": null, "New.png": "a new picture", "A.cs": "2", ".gitattributes": "" });
    const id = String(git("rev-parse", "HEAD:New.png")).trim();
    rmSync(join(root, ".git/objects", id.slice(0, 2), id.slice(2)));

    const change = await (await Clone.open(root)).change({ base: "HEAD~1", head: "HEAD" });
    expect(pathsOf(change)).toEqual(["A.cs > A.cs", "undefined > .gitattributes"]);
  });

  it("gives the change since the merge base, without a work tree, links or submodules", async () => {
    const { root, git, commit, write } = cloneWith({
      "Old.cs": "kept",
      "Gone.cs": "x",
      "A.cs": "1",
    });
    git("branch", "topic");
    commit({ "OnMain.cs": "later" });
    git("checkout", "topic");
    write({ "Old.cs": null, "dé jà/New.CS": "kept", "Gone.cs": null, "A.cs": "2", "a.md": "" });
    symlinkSync("A.cs", join(root, "Link.cs"));
    git("add", "-A");
    git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},Module.cs`);
    git("commit", "-m", "topic");
    git("checkout", "-f", "main");
    const bare = scratchFolder();
    git("clone", "--bare", root, bare);

    const clone = await Clone.open(bare);
    const change = await clone.change({ head: "topic" });
    expect(pathsOf(change)).toEqual([
      "A.cs > A.cs",
      "Gone.cs > undefined",
      "Old.cs > dé jà/New.CS",
    ]);
    expect(await textsOf(change.head)).toEqual({ "A.cs": "2", "dé jà/New.CS": "kept" });
    await expect(clone.change({})).rejects.toThrow("no work tree");
  });

  it("gives the working tree with its untracked files, from any folder in it", async () => {
    const { root, write } = cloneWith({
      "a/A.cs": "1",
      "B.cs": "b",
      "C.cs": "c",
      ".gitignore": "I.cs",
    });
    write({ "a/A.cs": "2", "C.cs": null, "New.cs": "new", "I.cs": "ignored" });
    const change = await (await Clone.open(join(root, "a"))).change({});
    expect(pathsOf(change)).toEqual(["C.cs > undefined", "a/A.cs > a/A.cs", "undefined > New.cs"]);
    expect(await textsOf(change.head)).toEqual({ "a/A.cs": "2", "B.cs": "b", "New.cs": "new" });
  });

  it("finds a default branch of another name, or on a remote of another name", async () => {
    const { root, git } = cloneWith({ "A.cs": "1" });
    git("branch", "--move", "develop");
    git("branch", "topic");
    expect(await (await Clone.open(root)).defaultBranch()).toBe("develop");

    git("branch", "--move", "stable");
    const copy = scratchFolder();
    git("clone", "--origin", "upstream", root, copy);
    expect(await (await Clone.open(copy)).defaultBranch()).toBe("upstream/stable");
  });

  it("names what is wrong", async () => {
    const { root, git, commit } = cloneWith({ "A.cs": "1" });
    commit({ "A.cs": "2" });
    const shallow = scratchFolder();
    git("clone", "--depth=1", `file://${root}`, shallow);
    const changeIn = async (folder, base) => (await Clone.open(folder)).change({ base });
    await expect(changeIn(root, "--nope")).rejects.toThrow(/^unknown revision '--nope'$/);
    await expect(changeIn(shallow, "HEAD~1")).rejects.toThrow("this clone is shallow");
    const empty = scratchFolder();
    git("init", empty);
    await expect(changeIn(empty, undefined)).rejects.toThrow("no commits yet");
    await expect(changeIn(scratchFolder(), "main")).rejects.toThrow("not in a git repository");
  });
});

describe("a scan's target", () => {
  it("reads the enclosing project without git, and includes only what was named", async () => {
    const { root } = folderWith({ "A.csproj": "", "a/X.cs": "x", "ab/Y.cs": "y", "obj/G.cs": "" });
    const scan = await openScan([], join(root, "a"));
    expect(scan.root).toBe(root);
    expect(await textsOf(scan.snapshot)).toEqual({ "A.csproj": "", "a/X.cs": "x", "ab/Y.cs": "y" });
    expect(["a/X.cs", "ab/Y.cs"].filter(scan.includes)).toEqual(["a/X.cs"]);
  });

  it("leaves out what git ignores, unless it is named", async () => {
    const { root } = cloneWith({ "A.cs": "a", "out/B.cs": "b", ".gitignore": "out" });
    const listed = async (paths) =>
      Object.keys(await textsOf((await openScan(paths, root)).snapshot));
    expect(await listed([])).toEqual(["A.cs"]);
    expect(await listed(["out"])).toEqual(["A.cs", "out/B.cs"]);
  });

  it("refuses a path that is missing or no C#", async () => {
    const { root } = folderWith({ "a.txt": "" });
    await expect(openScan(["b"], root)).rejects.toThrow("no such file or folder: b");
    await expect(openScan(["a.txt"], root)).rejects.toThrow("neither a C# file nor a folder");
  });
});
