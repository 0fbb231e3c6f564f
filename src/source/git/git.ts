import { execFile } from "node:child_process";
import { SourceError } from "../source-error.ts";

/** Runs git and returns its output, or throws a `SourceError` with git's own complaint. */
export function runGit(folder: string, args: readonly string[], input = ""): Promise<Buffer> {
  const env = { ...process.env, LC_ALL: "C", GIT_OPTIONAL_LOCKS: "0", GIT_LITERAL_PATHSPECS: "0" };
  const options = { cwd: folder, env, encoding: "buffer", maxBuffer: Infinity } as const;
  return new Promise((resolve, reject) => {
    const child = execFile("git", args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const complaint = stderr
        .toString()
        .trim()
        .split("\n")[0]
        ?.replace(/^fatal: /, "");
      const isMissing = error.code === "ENOENT";
      reject(new SourceError(isMissing ? "git is not installed" : `git ${args[0]}: ${complaint}`));
    });
    // When git exits without reading, its exit status tells more than the broken pipe.
    child.stdin?.on("error", () => undefined).end(input);
  });
}

/** The one line that git answers, or undefined where it refuses. */
export async function askGit(folder: string, ...args: string[]): Promise<string | undefined> {
  try {
    return (await runGit(folder, args)).toString().replace(/\r?\n$/, "");
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** The fields of a command that was given `-z`. */
export async function gitFields(folder: string, ...args: string[]): Promise<string[]> {
  return (await runGit(folder, args)).toString().split("\0").slice(0, -1);
}
