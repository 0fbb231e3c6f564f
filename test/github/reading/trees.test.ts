import { expect, test } from "vitest";
import { TreeReader } from "../../../src/github/reading/trees.ts";
import { useLocalRepositories } from "./local-repository.ts";

const create = useLocalRepositories();

test("a tree gives the same files wherever it is truncated, and whole folders are not asked for", async () => {
  const paths = ["A.cs", "a.b/B.cs", "a/B.cs", "a/b/C.cs", "a/b/D.csproj", "a/é/E.cs", "z/y/F.cs"];
  const { hub, api, sha } = await create({
    ...Object.fromEntries(paths.map((path) => [path, `// ${path}`])),
    "a/Link.cs": { symlink: "B.cs" },
    "a/Module.cs": { submodule: "a".repeat(40) },
    "a/notes.md": "Text",
  });

  for (let treeEntries = 6; treeEntries <= 15; treeEntries++) {
    Object.assign(hub.limits, { treeEntries });
    hub.calls.length = 0;
    const files = await new TreeReader(api, new Map()).list(sha);
    expect(files.map((file) => file.path).toSorted()).toEqual(paths.toSorted());
  }
  // The last listing lacked only z/y/F.cs: the root twice, and that folder.
  expect(hub.calls).toHaveLength(3);
});
