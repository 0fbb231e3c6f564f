import { expect, it } from "vitest";
import { batchesOf } from "../../../src/review/analysis/batches.ts";

it("keeps neighbouring files together until they are too large", () => {
  const files = ["A", "B", "C", "D", "E"].map((path) => ({ path, size: 900_000 }));
  const batches = [...batchesOf(files).values()].map((batch) => [...batch].join(""));
  expect(batches).toEqual(["AB", "AB", "CD", "CD", "E"]);
});
