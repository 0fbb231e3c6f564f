import { expect, test } from "vitest";
import { readWithToken } from "../../src/github/read-with-token.ts";
import { useLocalRepositories } from "./reading/local-repository.ts";

const create = useLocalRepositories();

test("a pull request is read from its merge base, and nothing is written", async () => {
  const kept = "class Moved\n{\n    int _first;\n    int _second;\n}\n";
  const { hub, repository, api } = await create({
    ".github/sharp-edges.yml": "preset: strict",
    "Old.cs": kept,
    "Edited.cs": "class Edited {}\n",
    "Gone.cs": "enum Gone { Away }\n",
  });
  const { number } = await repository.openPullRequest({
    files: { "Old.cs": null, "New.cs": kept, "Edited.cs": "struct Edited {}\n", "Gone.cs": null },
  });
  await repository.commit({ "Later.cs": "class Later {}\n" });

  const address = { ...api.name, number, token: hub.userToken("alice"), baseUrl: hub.apiUrl };
  const { change, configurationFiles } = await readWithToken(address);

  expect(change.files.map(({ base, head }) => [base?.path, head?.path])).toEqual([
    ["Edited.cs", "Edited.cs"],
    ["Gone.cs", undefined],
    ["Old.cs", "New.cs"],
  ]);
  expect((await change.head.list()).map(({ path }) => path)).toEqual(["Edited.cs", "New.cs"]);
  const { base } = change.files[0];
  expect(String((await change.base.read([base])).get(base.id))).toBe("class Edited {}\n");
  expect(configurationFiles.map(({ bytes }) => String(bytes))).toEqual(["preset: strict"]);
  expect(hub.calls.filter((call) => call.method !== "GET" && call.operation !== "graphql")).toEqual(
    [],
  );
});
