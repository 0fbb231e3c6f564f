import { reserveOptimizer } from "../../review/analysis/optimizer.ts";
import { policyOf } from "../../review/configuration/policy-of.ts";
import { withPaths } from "../../review/report.ts";
import { openScan } from "../../source/folder.ts";
import { configurationInFolder, configure } from "../configure.ts";
import { withReviewer } from "../local-reviewer.ts";
import { printReport } from "../print-report.ts";
import type { ReportOptions } from "../report-options.ts";
import { withProgress } from "../terminal.ts";

export async function scan(paths: readonly string[], options: ReportOptions): Promise<void> {
  reserveOptimizer();
  await withReviewer(async (reviewer) => {
    const { root, asTyped, snapshot, includes } = await openScan(paths, process.cwd());
    const configuration = await configure(options, () => configurationInFolder(root));
    const policy = policyOf(configuration);
    const report = await withProgress((onProgress) =>
      reviewer.scan({ snapshot, policy, includes, onProgress }),
    );
    // GitHub finds the files of annotations and of code scanning from the top of the repository.
    const shown = ["github", "sarif"].includes(options.format) ? (path: string) => path : asTyped;
    await printReport(
      withPaths(report, shown),
      { files: await snapshot.list(), reader: snapshot, shown },
      { format: options.format, failOn: configuration.failOn },
    );
  });
}
