import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { Caches } from "../../src/source/caches.ts";
import { readFacts } from "../../src/source/facts.ts";
import { openIndexStore } from "../../src/source/index-store.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

const rows = new Map([["key", readFacts("csharp", Buffer.from("class Ünï { }"))]]);

function open(folder) {
  const caches = new Caches(openIndexStore(folder));
  onTestFinished(() => caches.close());
  return caches;
}

it("keeps rows across a restart, and source only in memory", () => {
  const folder = scratchFolder();
  const before = open(folder).of("1");
  before.keepFacts(rows);
  before.keepSource("id", Buffer.from("secret"));
  const after = open(folder).of("1");
  expect(after.facts(["key", "other"])).toEqual(rows);
  expect(after.source("id")).toBeUndefined();
});

it("serves nothing to another installation, and purges one alone", () => {
  const folder = scratchFolder();
  const caches = open(folder);
  for (const scope of ["1", "11"]) {
    caches.of(scope).keepFacts(rows);
    caches.of(scope).keepSource("id", Buffer.from("text"));
  }
  caches.purge("1");
  const held = (scope) => [
    caches.of(scope).facts(["key"]).size,
    caches.of(scope).source("id")?.length,
  ];
  expect(["1", "2", "11"].map(held)).toEqual([
    [0, undefined],
    [0, undefined],
    [1, 4],
  ]);
});

it("leaves no name of a purged installation in its files", () => {
  const folder = scratchFolder();
  const store = openIndexStore(folder);
  onTestFinished(() => store.close());
  store.save("1", rows);
  store.notes.write("1", "tree", ["Ünï.cs"]);
  const holders = () =>
    readdirSync(folder).filter((name) => readFileSync(join(folder, name)).includes("Ünï"));
  expect(holders()).not.toEqual([]);
  store.purge("1");
  expect(holders()).toEqual([]);
});

it("starts afresh from a damaged file", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "index-v1.sqlite"), "not a database, though long enough to be read");
  open(folder).of("1").keepFacts(rows);
  expect(open(folder).of("1").facts(["key"])).toEqual(rows);
});
