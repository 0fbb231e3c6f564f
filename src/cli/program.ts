import { Command } from "commander";
import { packageVersion } from "../package.ts";
import { printError } from "./terminal.ts";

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
  addCatalogue(program);
  return program;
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

function examples(meanings: Readonly<Record<string, string>>): string {
  const width = Math.max(...Object.keys(meanings).map((call) => call.length));
  const lines = Object.entries(meanings).map(
    ([call, meaning]) => `  sharp-edges ${call.padEnd(width)}  # ${meaning}`,
  );
  return `\nExamples:\n${lines.join("\n")}`;
}
