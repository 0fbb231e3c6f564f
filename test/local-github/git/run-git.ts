import { spawn } from "node:child_process";
import { devNull } from "node:os";

/** Keeps the developer's own git settings, and those of a calling hook, out of the results. */
export const isolatedEnvironment: NodeJS.ProcessEnv = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

interface GitOptions {
  readonly input?: Buffer;
  readonly env?: NodeJS.ProcessEnv;
}

export function runGit(
  directory: string,
  args: readonly string[],
  options: GitOptions = {},
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const git = spawn("git", ["-C", directory, ...args], {
      env: options.env ?? isolatedEnvironment,
    });
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    git.stdout.on("data", (chunk: Buffer) => output.push(chunk));
    git.stderr.on("data", (chunk: Buffer) => errors.push(chunk));
    git.on("error", reject);
    git.on("close", (status) => {
      if (status === 0) resolve(Buffer.concat(output));
      else reject(new Error(`git ${args.join(" ")}: ${Buffer.concat(errors).toString().trim()}`));
    });
    // A git that stops reading says why in its exit status.
    git.stdin.on("error", () => {});
    git.stdin.end(options.input);
  });
}

export async function gitText(
  directory: string,
  args: readonly string[],
  options?: GitOptions,
): Promise<string> {
  return (await runGit(directory, args, options)).toString().trim();
}
