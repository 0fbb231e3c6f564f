import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, it } from "vitest";
import { Arrivals } from "../../src/server/arrivals.ts";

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
