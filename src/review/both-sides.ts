import { isCSharp } from "../source/file-kinds.ts";
import { generatedCodeTest } from "../source/generated.ts";
import type { Index } from "../source/indexing.ts";
import { byPath } from "../source/paths.ts";
import type { AnalysisJob } from "./analysis/job.ts";
import { findingsOn, type ReviewedFile, unpairedFindings } from "./introduced.ts";
import type { Policy, RuleChoice } from "./policy.ts";

/** Examines the changed C# files at the head, and as few at the base as the findings need. */
export async function examineBothSides(
  index: Index,
  policy: Policy,
  job: AnalysisJob,
): Promise<ReviewedFile[]> {
  const files: ReviewedFile[] = index.changes
    .map((change) => ({ change, path: change.head?.path ?? change.base?.path ?? "" }))
    .filter(({ path, change }) => isCSharp(path) || isCSharp(change.base?.path ?? ""))
    .sort(byPath);
  await examineHeads(files, index, policy, job);

  const found = findingsOn("head", files).filter(({ finding }) => !finding.comparesWithBase);
  const holders = new Set(found.map(({ file }) => file));
  const onlyRules = [...new Set(found.map(({ finding }) => finding.rule))];
  const examineBases = async (wanted: readonly ReviewedFile[]) => {
    const requests = wanted.flatMap(({ change: { base, head } }) => {
      if (!base || !isCSharp(base.path)) return [];
      const rules = withRulesOn(onlyRules, policy.rulesFor((head ?? base).path));
      return { side: "base" as const, path: base.path, rules, onlyRules };
    });
    const results = await job.examine(requests);
    for (const file of wanted) file.base = file.change.base && results.get(file.change.base.path);
  };
  await examineBases([...holders]);

  // What is still unpaired may have moved here from another file.
  if (unpairedFindings(files).length > 0) {
    await examineBases(files.filter((file) => !holders.has(file) && mayHaveLostCode(file)));
  }
  return files;
}

async function examineHeads(
  files: readonly ReviewedFile[],
  index: Index,
  policy: Policy,
  job: AnalysisJob,
): Promise<void> {
  const isGenerated = generatedCodeTest(index.files);
  const requests = files.flatMap(({ change: { base, head } }) => {
    if (!head || !isCSharp(head.path) || policy.isIgnored(head.path)) return [];
    if (isGenerated(head) || head.id === base?.id) return [];
    return { side: "head" as const, path: head.path, rules: policy.rulesFor(head.path) };
  });
  const results = await job.examine(requests);
  for (const file of files) file.head = file.change.head && results.get(file.change.head.path);
}

function mayHaveLostCode({ change, head }: ReviewedFile): boolean {
  return head ? head.hunks.some(({ base }) => base.count > 0) : change.head === undefined;
}

/** Code that moved out of a folder where its rule is off is still not new. */
function withRulesOn(ids: readonly string[], choice: RuleChoice): RuleChoice {
  const rules = ids.map((id) => [id, { ...choice.rules[id], level: "note" }] as const);
  return { preset: choice.preset, rules: Object.fromEntries(rules) };
}
