import { Command } from "commander";
import { packagePath } from "../../src/package.ts";
import { Reviewer } from "../../src/review/reviewer.ts";
import { Clone } from "../../src/source/git/clone.ts";
import { Multimap } from "../../src/source/multimap.ts";
import { type Bug, loadBugs } from "./bugs.ts";
import { hunt, type Outcome } from "./hunt.ts";

const TARGET_PERCENT = 80;

interface Options {
  readonly bugs: string;
  readonly rule?: string;
}

function describe({ bug, level, clues }: Outcome): string {
  const place = `${bug.repository}@${bug.fix.slice(0, 10)}^ ${bug.path}:${bug.line}  ${bug.rule}`;
  if (level) return `caught  ${place} (${level})`;
  return `MISSED  ${place}${clues.map((clue) => `; ${clue}`).join("")}`;
}

function countCaught(outcomes: readonly Outcome[]): number {
  return outcomes.filter(({ level }) => level).length;
}

function printShares(outcomes: readonly Outcome[], keyOf: (bug: Bug) => string): void {
  const groups = new Multimap<string, Outcome>();
  for (const outcome of outcomes) groups.add(keyOf(outcome.bug), outcome);
  console.log();
  for (const [key, group] of [...groups].sort((a, b) => b[1].length - a[1].length)) {
    console.log(`${`${countCaught(group)} of ${group.length}`.padStart(10)}  ${key}`);
  }
}

async function measure(folders: readonly string[], options: Options): Promise<void> {
  const chosen = options.rule?.split(",");
  const bugs = loadBugs(options.bugs).filter(({ rule }) => chosen?.includes(rule) ?? true);
  const clones = await Promise.all(folders.map((folder) => Clone.open(folder)));
  const outcomes: Outcome[] = [];
  const reviewer = new Reviewer({ processes: 1 });
  try {
    for (const { root } of clones) {
      const pending = bugs.filter((bug) => !outcomes.some((outcome) => outcome.bug === bug));
      for await (const outcome of hunt(root, pending, reviewer)) {
        console.log(describe(outcome));
        outcomes.push(outcome);
      }
    }
  } finally {
    await reviewer.close();
  }
  if (outcomes.length === 0) throw new Error("No listed fix is in these clones; are they shallow?");

  printShares(outcomes, ({ rule }) => rule);
  printShares(outcomes, ({ repository }) => repository);
  const caught = countCaught(outcomes);
  const percent = (100 * caught) / outcomes.length;
  const absent = bugs.length - outcomes.length;
  console.log(`\n${caught} of ${outcomes.length} bugs caught on the line (${percent.toFixed(1)}%)`);
  const notes = outcomes.filter(({ level }) => level === "note").length;
  if (notes > 0) console.log(`Caught as notes, which \`recommended\` leaves out: ${notes} of them`);
  if (absent > 0) console.log(`Not in these clones: ${absent} more`);
  process.exitCode = percent < TARGET_PERCENT ? 1 : 0;
}

const program = new Command("npm run bench:history --")
  .description(`Looks for bugs that were later fixed, and fails under ${TARGET_PERCENT}% caught.`)
  .argument("<clone...>", "a clone with its whole history; it needs no work tree")
  .option("--bugs <file>", "the list of bugs", packagePath("bench/history/bugs.json"))
  .option("--rule <ids>", "only the bugs of these rules, separated by commas")
  .action(measure);

await program.parseAsync().catch((error: unknown) => {
  program.error(error instanceof Error ? error.message : String(error), { exitCode: 2 });
});
