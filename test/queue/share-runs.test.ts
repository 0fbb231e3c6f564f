import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, it } from "vitest";
import { shareRuns } from "../../src/queue/sqlite/share-runs.ts";

it("gives those who call during a run one later run, even if the first fails", async () => {
  const runs = [];
  const flush = shareRuns(() => new Promise((resolve, reject) => runs.push({ resolve, reject })));
  const first = flush();
  await nextTurn();
  const later = Promise.all([flush(), flush(), flush()]);
  await nextTurn();
  expect(runs).toHaveLength(1);

  runs[0].reject(new Error("The disk is full"));
  await expect(first).rejects.toThrow("full");
  expect(await Promise.race([later, nextTurn("waiting")])).toBe("waiting");

  runs[1].resolve();
  await later;
  expect(runs).toHaveLength(2);
});
