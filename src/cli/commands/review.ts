import { postponeOptimizer } from "../../review/analysis/optimizer.ts";
import type { ConfigurationFile } from "../../review/configuration/load.ts";
import { policyOf } from "../../review/configuration/policy-of.ts";
import { Clone } from "../../source/git/clone.ts";
import type { Change } from "../../source/snapshot.ts";
import { configurationAt, configurationInFolder, configure } from "../configure.ts";
import { withReviewer } from "../local-reviewer.ts";
import { printReport } from "../print-report.ts";
import type { ReportOptions } from "../report-options.ts";

export interface ReviewOptions extends ReportOptions {
  readonly base?: string;
  readonly head?: string;
  readonly pr?: string;
}

export interface ChangeToReview {
  readonly change: Change;
  readonly configurationFiles: () => Promise<readonly ConfigurationFile[]>;
  /** Sentences on what is missing from `change`. */
  readonly notices: readonly string[];
}

/** A review that lasts longer than this is a large one. */
const SHORT_RUN_MS = 1500;

export async function review(options: ReviewOptions): Promise<void> {
  setTimeout(postponeOptimizer(), SHORT_RUN_MS).unref();
  await withReviewer(async (reviewer) => {
    const { change, configurationFiles, notices } = await readChange(options);
    const configuration = await configure(options, configurationFiles);
    const report = await reviewer.reviewChange({ change, policy: policyOf(configuration) });
    await printReport(
      { ...report, notices: [...notices, ...report.notices] },
      { files: change.files.flatMap((file) => file.head ?? []), reader: change.head },
      { format: options.format, failOn: configuration.failOn },
    );
  });
}

async function readChange({ pr, base, head }: ReviewOptions): Promise<ChangeToReview> {
  if (pr !== undefined) {
    const { readRemoteChange } = await import("../remote-change.ts");
    return readRemoteChange(pr);
  }
  const clone = await Clone.open(process.cwd());
  return {
    change: await clone.change({ base, head }),
    configurationFiles: async () =>
      head === undefined
        ? configurationInFolder(clone.root)
        : configurationAt(clone, await trustedRevision(clone, base)),
    notices: [],
  };
}

/** The default branch, as in the App, so that a change cannot switch its own review off. */
async function trustedRevision(clone: Clone, base: string | undefined): Promise<string> {
  try {
    return await clone.defaultBranch();
  } catch (error) {
    if (base === undefined) throw error;
    return base;
  }
}
