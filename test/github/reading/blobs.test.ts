import { expect, test } from "vitest";
import { archiveOf } from "../../../src/github/reading/archive.ts";
import { readBlobs } from "../../../src/github/reading/blobs.ts";
import { TreeReader } from "../../../src/github/reading/trees.ts";
import { useLocalRepositories } from "./local-repository.ts";

const create = useLocalRepositories();

const CONTENTS = {
  "Plain.cs": Buffer.from("class Café {}\r\n"),
  "Empty.cs": Buffer.alloc(0),
  "Bom.cs": Buffer.from("\uFEFFclass A {}"),
  "Wide.cs": Buffer.from("\uFEFFclass A {}", "utf16le"),
  "Latin.cs": Buffer.from("class Café {}", "latin1"),
  "Long.cs": Buffer.alloc(600_000, "x"),
};

async function readAll({ api, sha }) {
  const files = await new TreeReader(api, new Map()).list(sha);
  const blobs = await readBlobs(api, files, archiveOf(api, sha));
  return Object.fromEntries(files.map(({ path, id }) => [path, blobs.get(id).toString("hex")]));
}

const inHex = Object.fromEntries(
  Object.entries(CONTENTS).map(([path, bytes]) => [path, bytes.toString("hex")]),
);

test("every file comes with its exact bytes, and only those that GraphQL spoils cost a request", async () => {
  const local = await create(CONTENTS);
  expect(await readAll(local)).toEqual(inHex);
  expect(local.hub.countCalls({ operation: "git/get-blob" })).toBe(3);
});

test.each([404, 502])("a few files are read one by one when GraphQL answers %i", async (status) => {
  const local = await create(CONTENTS);
  local.hub.faults.status("graphql", status);
  expect(await readAll(local)).toEqual(inHex);
});

test("without GraphQL, many files come in one archive", async () => {
  const many = Array.from({ length: 150 }, (_, n) => [`C${n}.cs`, `class C${n} {}`]);
  const local = await create({ ...CONTENTS, ...Object.fromEntries(many) });
  local.hub.faults.status("graphql", 404, { times: Infinity });
  expect(await readAll(local)).toMatchObject(inHex);
  expect(local.hub.calls.map((call) => call.operation)).toEqual([
    "git/get-tree",
    "graphql",
    "repos/download-tarball-archive",
    "codeload",
  ]);
});

test("a rate limit on GraphQL is not dodged", async () => {
  const local = await create(CONTENTS);
  local.hub.faults.primaryRateLimit("graphql", { seconds: 1 });
  await expect(readAll(local)).rejects.toThrow(/rate limit/i);
});
