import Database from "libsql";
import { expect, it } from "vitest";
import { NoteTable } from "../../src/source/notes.ts";

it("gives a note back to its own installation only", () => {
  const notes = new NoteTable(new Database(":memory:"));
  notes.write("1", "key", { wasFound: false });
  expect([notes.read("1", "key"), notes.read("2", "key")]).toEqual([
    { wasFound: false },
    undefined,
  ]);
});

it("drops the notes that were written longest ago when it is full", () => {
  const notes = new NoteTable(new Database(":memory:"), 25_000);
  for (const key of ["a", "b", "a", "c"]) notes.write("1", key, "x".repeat(10_000));
  expect(["a", "b", "c"].filter((key) => notes.read("1", key))).toEqual(["a", "c"]);
});
