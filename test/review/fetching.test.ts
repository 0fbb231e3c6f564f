import { expect, it, onTestFinished } from "vitest";
import { Reviewer } from "../../src/review/reviewer.ts";
import { openIndexStore } from "../../src/source/index-store.ts";
import { scratchFolder } from "../support/scratch-folder.ts";
import { changeOf, sharedReviewer } from "../support/snapshots.ts";
import { meter, placesOf, policy, TALLY, type } from "./samples.ts";

const reviewer = sharedReviewer();
const PROJECT = '<Project Sdk="Microsoft.NET.Sdk" />';
const others = Array.from({ length: 320 }, (_, n) => [`other/T${n}.cs`, type(`T${n}`)]);
const BASE = {
  ...Object.fromEntries(others),
  "other/Other.csproj": PROJECT,
  "app/App.csproj": PROJECT,
  "app/Counting.cs": TALLY,
};
const HEAD = { ...BASE, "app/M.cs": meter("readonly") };

async function review(on, scope, { base = BASE, head = HEAD, archive = "available" } = {}) {
  const { change, requests } = changeOf(base, head, { archive });
  const result = await on.reviewChange({ change, policy, scope });
  return { places: placesOf(result), notices: result.notices, requests };
}

function restarted(dataDir) {
  const fresh = new Reviewer({ indexStore: openIndexStore(dataDir) });
  onTestFinished(() => fresh.close());
  return fresh;
}

it("reads one archive cold, and nothing again for the same installation alone", async () => {
  const found = { places: ["app/M.cs:14"], notices: [] };
  const cold = { ...found, requests: ["archive"] };
  expect(await review(reviewer, "1")).toEqual(cold);
  expect(await review(reviewer, "1")).toEqual({ ...found, requests: [] });
  expect(await review(reviewer, "2")).toEqual(cold);
  reviewer.forget("1");
  expect(await review(reviewer, "1")).toEqual(cold);
});

it("reads a small repository in one batch", async () => {
  const base = { "Tally.cs": TALLY };
  const { requests } = await review(reviewer, "3", { base, head: { ...base, "M.cs": meter("") } });
  expect(requests).toEqual([["M.cs", "Tally.cs"]]);
});

it("after a restart reads what is mentioned, then what the model missed", async () => {
  const dataDir = scratchFolder();
  const base = { ...BASE, "app/Holder.cs": type("Holder", "public readonly Tally Hits;") };
  const head = { ...base, "app/U.cs": type("U", "void M(Holder h) => h.Hits.Add();") };
  const cold = await review(restarted(dataDir), "1", { base, head });
  const warm = await review(restarted(dataDir), "1", { base, head });
  expect([cold.places, warm.places]).toEqual([["app/U.cs:3"], ["app/U.cs:3"]]);
  expect(warm.requests).toEqual([["app/U.cs"], ["app/Holder.cs"], ["app/Counting.cs"]]);
});

it("indexes only the changed projects when there is no archive, and says so", async () => {
  const { places, notices, requests } = await review(reviewer, "4", { archive: "refused" });
  expect(places).toEqual(["app/M.cs:14"]);
  expect(notices).toEqual([expect.stringContaining("320 files were not indexed")]);
  expect(requests.flat()).not.toContain("other/T0.cs");
});

it("reads nothing for a change without C#", async () => {
  const { requests } = await review(reviewer, "5", { head: { ...BASE, "app/App.csproj": "" } });
  expect(requests).toEqual([]);
});

it("fails, and does not pass for clean, when a read fails", async () => {
  const { change } = changeOf(BASE, HEAD, { archive: "refused" });
  change.head.read = () => Promise.reject(new Error("outage"));
  await expect(reviewer.reviewChange({ change, policy, scope: "6" })).rejects.toThrow("outage");
});
