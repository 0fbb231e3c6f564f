import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { AnalysisProcess } from "../../../src/review/analysis/analysis-process.ts";
import { AnalysisJob } from "../../../src/review/analysis/job.ts";
import { shareOut } from "../../../src/review/analysis/lanes.ts";
import { AnalysisPool } from "../../../src/review/analysis/pool.ts";
import { Caches } from "../../../src/source/caches.ts";
import { Sources } from "../../../src/source/sources.ts";

const FAULTY_CHILD = fileURLToPath(new URL("fixtures/faulty-child.mjs", import.meta.url));

function poolOf(size, entry = FAULTY_CHILD) {
  const pool = new AnalysisPool(size, { entry });
  onTestFinished(() => pool.close());
  return pool;
}

async function examine(texts, paths = Object.keys(texts), pool = poolOf(1)) {
  const read = async (files) => new Map(files.map(({ id }) => [id, Buffer.from(texts[id])]));
  const head = { read };
  const sources = new Sources({ head, base: head, files: [] }, new Caches().of("1"));
  const files = { scope: "1", files: [], changes: [] };
  const job = new AnalysisJob({ pool, files, sources, maxLanes: 1 });
  const results = await job.examine(paths.map((path) => ({ side: "head", path })));
  return { results, skipped: Object.fromEntries(job.skipped), wasBlind: job.wasBlind };
}

describe("a job", () => {
  it("skips the files that kill the process, and examines the rest", async () => {
    const texts = { "A.cs": "crash the parser", "B.cs": "crash a rule", "C.cs": "fine" };
    const { results, skipped, wasBlind } = await examine(texts);
    expect(skipped).toEqual({ "A.cs": "it crashed the parser", "B.cs": "it crashed the analysis" });
    expect([...results.keys(), wasBlind]).toEqual(["C.cs", false]);
  });

  it("blames a consulted file, not the one that led to it", async () => {
    const texts = { "A.cs": "B.cs", "B.cs": "crash the parser" };
    const { results, skipped, wasBlind } = await examine(texts, ["A.cs"]);
    expect(skipped).toEqual({ "B.cs": "it crashed the parser" });
    expect([...results.keys(), wasBlind]).toEqual(["A.cs", true]);
  });

  it("keeps a process until it has grown", async () => {
    const { results } = await examine({ "A.cs": "fine", "B.cs": "grow", "C.cs": "fine" });
    const [a, b, c] = [...results.values()].map(({ pid }) => pid);
    expect([a === b, b === c]).toEqual([true, false]);
  });

  it("passes on no environment", async () => {
    vi.stubEnv("PRIVATE_KEY", "secret");
    onTestFinished(() => vi.unstubAllEnvs());
    const { results } = await examine({ "A.cs": "fine" });
    expect(results.get("A.cs").environment).not.toContain("PRIVATE_KEY");
  });

  it("fails as a whole when no process starts", async () => {
    const examining = examine({ "A.cs": "fine" }, ["A.cs"], poolOf(1, "missing.js"));
    await expect(examining).rejects.toThrow(/did not start: Error: Cannot find module/);
  });
});

it("ends a process that stays silent", async () => {
  const child = new AnalysisProcess({ entry: FAULTY_CHILD });
  expect(await child.receive(60_000)).toEqual({ kind: "ready" });
  expect(await child.receive(1)).toEqual({ kind: "stalled" });
  expect(child.isAlive).toBe(false);
});

it("lends first to an installation that has no process, however long another's queue", async () => {
  const pool = poolOf(2);
  const [first] = [await pool.acquire("busy"), await pool.acquire("busy")];
  const waiting = ["busy", "busy", "quiet"].map((scope) => pool.acquire(scope).then(() => scope));
  await vi.waitUntil(() => first.isOverdue(), { timeout: 60_000 });
  first.release();
  expect(await Promise.race(waiting)).toBe("quiet");
  await pool.close();
  await expect(Promise.all(waiting)).rejects.toThrow("stopped");
});

it("gives each lane its own run, then the far end of another's", () => {
  const [left, right] = shareOut([1, 2, 3, 4, 5, 6], 2);
  expect([right(), left(), left(), left(), left(), right(), left()]).toEqual([
    4,
    1,
    2,
    3,
    6,
    5,
    undefined,
  ]);
});
