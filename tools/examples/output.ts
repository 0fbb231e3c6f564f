import type { ProcessResult } from "../dotnet-sdk.ts";

/** Where the runtime's report of a crash goes on to the stack trace. */
const STACK_TRACE = /^(\s+at |Repeated \d+ times|-{10})/m;

/** What a reader sees in a terminal, up to the stack trace if the program crashed. */
export function printedBy({ stdout, stderr }: ProcessResult): string {
  return tidy(stdout + (stderr.split(STACK_TRACE)[0] ?? ""));
}

/** In what a page says, `…` stands for text on one line that differs from run to run. */
export function matches(printed: string, stated: string): boolean {
  const literals = tidy(stated).split("…");
  const pattern = literals.map((text) => text.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join(".+");
  return new RegExp(`^${pattern}$`).test(printed);
}

function tidy(text: string): string {
  return text.replaceAll(/[ \t\r]+$/gm, "").trimEnd();
}
