import { expect, test } from "vitest";
import { archiveOf } from "../../../src/github/reading/archive.ts";
import { useLocalRepositories } from "./local-repository.ts";

const create = useLocalRepositories();
const LONG_PATH = `${"folder/".repeat(30)}Café.cs`;
const FILES = {
  [LONG_PATH]: "class A {}",
  "Link.cs": { symlink: "Z.cs" },
  "Picture.png": "x".repeat(200_000),
  "Z.cs": "class Z {}",
};

async function stream({ api, sha }, maxBytes?) {
  const received = {};
  const isWhole = await archiveOf(api, sha, maxBytes).stream(
    (path) => path.endsWith(".cs"),
    (path, bytes) => (received[path] = Buffer.from(bytes).toString()),
  );
  return { isWhole, received };
}

test("the wanted files arrive under their own paths, even after one failed try", async () => {
  const local = await create(FILES);
  local.hub.faults.badGatewayBefore("codeload");
  const received = { [LONG_PATH]: "class A {}", "Z.cs": "class Z {}" };
  expect(await stream(local)).toEqual({ isWhole: true, received });
});

test("it stops at the byte cap", async () => {
  expect(await stream(await create(FILES), 100_000)).toEqual({ isWhole: false, received: {} });
});
