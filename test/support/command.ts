import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../src/package.ts";
import { eventually } from "./waiting.ts";

export type Variables = Readonly<Record<string, string | undefined>>;

/** The built `sharp-edges` command as a process that inherits none of this machine's settings. */
export class Command {
  stdout = "";
  stderr = "";
  /** The exit status, or null after a signal. */
  readonly exited: Promise<number | null>;
  readonly #child: ChildProcess;
  #hasExited = false;

  constructor(args: readonly string[], { cwd, env }: { cwd: string; env: Variables }) {
    const child = spawn(process.execPath, [packagePath("dist/cli/main.js"), ...args], {
      cwd,
      env: { PATH: process.env.PATH, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.#child = child;
    child.stdout.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    const killOnExit = () => child.kill("SIGKILL");
    process.setMaxListeners(process.getMaxListeners() + 1).once("exit", killOnExit);
    this.exited = once(child, "close").then(([status]) => {
      this.#hasExited = true;
      process.off("exit", killOnExit);
      return status as number | null;
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** The first group of the pattern, once standard output matches it. */
  printed(pattern: RegExp): Promise<string> {
    return eventually(() => {
      const match = pattern.exec(this.stdout);
      if (!match && this.#hasExited) throw new Error(`It exited:\n${this.stdout}${this.stderr}`);
      return match?.[1] ?? match?.[0] ?? "";
    });
  }

  signal(signal: NodeJS.Signals): Promise<number | null> {
    this.#child.kill(signal);
    return this.exited;
  }
}
