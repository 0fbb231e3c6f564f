import { resolve } from "node:path";
import { tolerateClosedPipes } from "../../src/cli/terminal.ts";
import { LocalGitHub } from "../../test/local-github/index.ts";
import { ServerProcess } from "../../test/support/server-process.ts";
import { printCheck, printComment, printReviews, printStep } from "./print.ts";
import { BASE, CHANGE, FIX } from "./sample.ts";

async function showSample(hub: LocalGitHub, server: ServerProcess): Promise<void> {
  const repository = await hub.createRepository("acme/shop", { files: BASE });

  printStep("1. A pull request is opened. It adds src/Checkout.cs:");
  const lines = CHANGE["src/Checkout.cs"].trimEnd().split("\n");
  console.log(
    `\n${lines.map((line, index) => `${String(index + 1).padStart(4)}  ${line}`).join("\n")}`,
  );
  const pull = await repository.openPullRequest({ files: CHANGE });
  const opened = await pull.completedCheck();
  printReviews(pull);
  printCheck(opened);

  printStep("2. A push changes `throw ex;` to `throw;`. That comment is edited; none is added.");
  const posted = pull.reviewComments.map(({ body }) => body);
  await pull.push(FIX);
  const pushed = await pull.completedCheck();
  pull.reviewComments.filter(({ body }) => !posted.includes(body)).forEach(printComment);
  printCheck(pushed);

  printStep("3. The default branch sets `fail-on: error`, and the author comments /recheck.");
  await repository.commit({ ".github/sharp-edges.yml": "fail-on: error\n" });
  const command = await pull.comment("/recheck");
  await server.idle();
  console.log(
    `\nReactions to /recheck: ${command.reactions.map(({ content }) => content).join(", ")}`,
  );
  printCheck(await pull.completedCheck(2), true);
  console.log(`\nReviews posted in all: ${pull.reviews.length}`);
}

async function showChange(hub: LocalGitHub, clone: string, base: string, head: string) {
  const repository = await hub.createRepository("acme/shop", { borrow: clone, at: base });
  // The name must be looked up in the clone, not among the local GitHub's own branches.
  const pull = await repository.openPullRequest({ head: await repository.git.findRevision(head) });
  printStep(`A pull request from ${head} into ${base} is opened.`);
  const check = await pull.completedCheck(1, 10 * 60_000);
  printReviews(pull);
  printCheck(check, true);
}

async function demo(args: readonly string[]): Promise<void> {
  const [clone, base, head] = args;
  if (args.length !== 0 && args.length !== 3) {
    throw new Error("Usage: npm run demo [-- CLONE BASE HEAD]");
  }

  const hub = await LocalGitHub.start({ checkOpenApi: false });
  let server: ServerProcess | undefined;
  try {
    server = await ServerProcess.start(hub);
    console.log(`Sharp Edges runs at ${server.url}, against a local GitHub at ${hub.url}.`);
    if (clone === undefined || base === undefined || head === undefined) {
      await showSample(hub, server);
    }
    // npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
    else await showChange(hub, resolve(process.env.INIT_CWD ?? "", clone), base, head);
    console.log("\nBoth have stopped. To read an explanation: node dist/cli/main.js explain RULE");
  } finally {
    await server?.stop();
    await hub.stop();
  }
}

tolerateClosedPipes();
try {
  await demo(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Error ? error.message.trim() : error);
  process.exitCode = 2;
}
