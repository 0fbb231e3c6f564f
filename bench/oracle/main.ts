import { Command } from "commander";
import { Model } from "../../src/semantics/model.ts";
import { openRepository } from "../open-repository.ts";
import { compareFile } from "./compare.ts";
import { askCompiler } from "./compiler.ts";
import { formatReport, meetsTargets } from "./report.ts";
import { Tally } from "./tally.ts";

interface Options {
  readonly cache?: string;
  readonly top: string;
}

async function holdAgainstCompiler(folder: string, options: Options): Promise<boolean> {
  if (!/^\d+$/.test(options.top)) throw new Error(`--top takes a number, not "${options.top}"`);
  const { paths, repository } = await openRepository(folder);
  const files = paths.flatMap((path) => repository.parse(path) ?? []);
  if (files.length === 0) throw new Error(`no C# files in ${folder}`);

  const model = new Model(repository);
  const tally = new Tally();
  for await (const { path, expressions } of askCompiler(repository, files, options.cache)) {
    const file = repository.parse(path);
    if (file) tally.add(file, compareFile(model, file, expressions));
  }
  console.log(formatReport(tally, Number(options.top)));
  return meetsTargets(tally);
}

await new Command("npm run bench:oracle --")
  .description("Compares the model's types, members and constants with Roslyn's.")
  .argument("<folder>", "any folder of C#")
  .option("--cache <folder>", "keep Roslyn's answers here, for quicker runs on the same code")
  .option("--top <count>", "how many disagreements and causes of unknown to list", "20")
  .action(async (folder: string, options: Options) => {
    try {
      process.exitCode = (await holdAgainstCompiler(folder, options)) ? 0 : 1;
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      process.exitCode = 2;
    }
  })
  .parseAsync();
