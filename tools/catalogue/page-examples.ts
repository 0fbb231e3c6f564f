import MarkdownIt from "markdown-it";

/** A program on an explanation page, with the blocks that belong to it. */
export interface Example {
  readonly role: "bad" | "good";
  readonly code: string;
  /** Compiled with optimizations and without `DEBUG`. */
  readonly isRelease: boolean;
  /** What it would take to run it, such as Unity. */
  readonly needs: string | undefined;
  expected?: string;
  output?: string;
  /** For the compatibility rules, `code` is a library's new version and this its old one. */
  before?: string | undefined;
  /** The program that is built against `before`, and then run against `code`. */
  caller?: string | undefined;
}

const markdown = new MarkdownIt();

/** Reads the words after a fence's language, as in "```csharp bad release". */
export function examplesIn(page: string): Example[] {
  const examples: Example[] = [];
  // These two hold for the rest of the page, so the good example need not repeat them.
  const library: Pick<Example, "before" | "caller"> = {};
  for (const { type, info, content } of markdown.parse(page, {})) {
    const [, role, ...flags] = info.trim().split(/\s+/);
    if (type !== "fence" || role === undefined) continue;
    const current = examples.at(-1);
    if (role === "bad" || role === "good") {
      examples.push({ role, code: content, ...settingsOf(flags), ...library });
    } else if (role === "before" || role === "caller") {
      library[role] = content;
      if (current && current.output === undefined) current[role] = content;
    } else if (current && (role === "expected" || role === "output")) {
      current[role] = content.trimEnd();
    } else {
      throw new Error(`A block marked "${info}" is unknown or out of place; see CONTRIBUTING.md.`);
    }
  }
  return examples;
}

function settingsOf(flags: readonly string[]): Pick<Example, "isRelease" | "needs"> {
  const needs = flags.find((flag) => flag.startsWith("needs="));
  const unknown = flags.find((flag) => flag !== needs && flag !== "release");
  if (unknown) throw new Error(`"${unknown}" is no flag of an example; see CONTRIBUTING.md.`);
  return { isRelease: flags.includes("release"), needs: needs?.slice("needs=".length) };
}
