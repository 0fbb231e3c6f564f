import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, it } from "vitest";
import { Arrivals } from "../../src/server/webhooks/arrivals.ts";

/** How many arrivals, at one a turn, had come when the wait ended. */
async function arrivalsBeforeLull(burst: number) {
  const arrivals = new Arrivals();
  let count = 0;
  let isWaiting = true;
  const lull = arrivals.lull().then(() => (isWaiting = false));
  for (; isWaiting && count < burst; count++) {
    arrivals.note();
    await nextTurn();
  }
  await lull;
  return count;
}

it("holds a job back to the end of a burst", async () => {
  expect(await arrivalsBeforeLull(20)).toBe(20);
});

it("lets a job through a flood that never ends", async () => {
  expect(await arrivalsBeforeLull(Infinity)).toBeGreaterThan(0);
});

it("holds a job back while a delivery is being stored", async () => {
  const arrivals = new Arrivals();
  let finishStoring;
  void arrivals.whileStoring(new Promise((resolve) => (finishStoring = resolve)));
  let isWaiting = true;
  const lull = arrivals.lull().then(() => (isWaiting = false));
  for (let turn = 0; turn < 10; turn++) await nextTurn();
  expect(isWaiting).toBe(true);
  finishStoring();
  await lull;
});
