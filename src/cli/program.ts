import { Command, Option } from "commander";
import { packageVersion } from "../package.ts";
import type { ReviewOptions } from "./commands/review.ts";
import { EXIT_FINDINGS } from "./exit-status.ts";
import { withReportOptions, type ReportOptions } from "./report-options.ts";
import { printError, printLine } from "./terminal.ts";

const EXIT_STATUSES = `
Exit status:
  0  done, and no finding reaches --fail-on
  1  a finding reaches --fail-on
  2  a wrong call, or a run that could not be done`;

/** Each command imports its code when it runs, so that none pays for another's libraries. */
export function createProgram(): Command {
  const program = new Command("sharp-edges")
    .description("Finds C# that compiles and then does something its author did not expect.")
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, "")) })
    .addHelpText(
      "after",
      examples({
        review: "what your branch and uncommitted edits introduce",
        "scan src": "every hazard under src",
        "explain empty-guid": "why a rule exists",
      }),
    );
  addReview(program);
  addScan(program);
  addCatalogue(program);
  addServer(program);
  return program;
}

function addReview(program: Command): void {
  const pullRequest = new Option(
    "--pr <pull-request>",
    "OWNER/REPO#N or a URL, read with GITHUB_TOKEN; posts nothing",
  );
  const command = program
    .command("review")
    .description("report the hazards that a change introduces")
    .option("--base <rev>", "what the change would merge into (default: the default branch)")
    .option("--head <rev>", "the end of the change (default: the working tree)")
    .addOption(pullRequest.conflicts(["base", "head"]));
  withReportOptions(command)
    .addHelpText(
      "after",
      examples({
        review: "your branch, with uncommitted edits",
        "review --base HEAD": "uncommitted edits only",
        "review --base HEAD~1 --head HEAD": "the last commit",
        "review --pr acme/shop#12": "a pull request on GitHub",
      }),
    )
    .addHelpText("after", EXIT_STATUSES)
    .action(async (options: ReviewOptions) => {
      const { review } = await import("./commands/review.ts");
      await review(options);
    });
}

function addScan(program: Command): void {
  const command = program
    .command("scan")
    .description("report every hazard in whole files or folders; needs no git")
    .argument("[path...]", "files and folders (default: here)");
  withReportOptions(command)
    .addHelpText(
      "after",
      examples({
        scan: "everything under this folder",
        "scan src/Cart.cs --preset strict": "one file, with the notes too",
        "scan --format sarif > out.sarif": "for code scanning",
      }),
    )
    .addHelpText("after", EXIT_STATUSES)
    .action(async (paths: string[], options: ReportOptions) => {
      const { scan } = await import("./commands/scan.ts");
      await scan(paths, options);
    });
}

function addCatalogue(program: Command): void {
  program
    .command("explain")
    .description("show what a rule reports, why, and what to write instead")
    .argument("<rule>", "an id that `sharp-edges rules` lists")
    .addHelpText("after", examples({ "explain empty-guid": "one rule's page" }))
    .action(async (id: string) => {
      const { explain } = await import("./commands/explain.ts");
      explain(id);
    });
  program
    .command("rules")
    .description("list the rules")
    .action(async () => {
      const { listRules } = await import("./commands/rules.ts");
      listRules();
    });
}

function addServer(program: Command): void {
  program
    .command("serve")
    .description("run the GitHub App, with settings from the environment or .env")
    .action(async () => {
      const { serve } = await import("../server/serve.ts");
      await serve();
    });
  program
    .command("setup")
    .description("register the App on GitHub and write .env")
    .requiredOption("--url <url>", "the address at which GitHub will reach this server")
    .option("--org <name>", "the organization that will own the App (default: your account)")
    .addHelpText(
      "after",
      examples({ "setup --url https://review.example.com --org acme": "for an organization" }),
    )
    .action(async (options: { url: string; org?: string }) => {
      const { setup } = await import("../server/setup/setup.ts");
      await setup({ ...options, print: printLine });
    });
  program
    .command("doctor")
    .description("check the App's key, permissions, events and installations")
    .action(async () => {
      const { doctor } = await import("../server/doctor/doctor.ts");
      if (!(await doctor(printLine))) process.exitCode = EXIT_FINDINGS;
    });
}

function examples(meanings: Readonly<Record<string, string>>): string {
  const width = Math.max(...Object.keys(meanings).map((call) => call.length));
  const lines = Object.entries(meanings).map(
    ([call, meaning]) => `  sharp-edges ${call.padEnd(width)}  # ${meaning}`,
  );
  return `\nExamples:\n${lines.join("\n")}`;
}
