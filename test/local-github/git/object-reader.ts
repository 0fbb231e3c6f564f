import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { isolatedEnvironment } from "./run-git.ts";

export interface GitObject {
  readonly sha: string;
  readonly type: string;
  readonly content: Buffer;
}

interface Question {
  resolve(object: GitObject | undefined): void;
  reject(error: Error): void;
}

const IDLE_MILLISECONDS = 2000;

/** Reads any number of objects through one `git cat-file`, which ends when it is left idle. */
export class ObjectReader {
  readonly #directory: string;
  readonly #questions: Question[] = [];
  #git: ChildProcessWithoutNullStreams | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #chunks: Buffer[] = [];
  #missingBytes = 0;

  constructor(directory: string) {
    this.#directory = directory;
  }

  /** `name` is anything that git can resolve, such as `<sha>` or `<sha>:<path>`. */
  read(name: string): Promise<GitObject | undefined> {
    // A line break would ask twice, and a relative path ends git in a bare repository.
    if (/\n|:\.\.?(\/|$)/.test(name)) return Promise.resolve(undefined);
    clearTimeout(this.#idleTimer);
    this.#git ??= this.#start();
    this.#git.stdin.write(`${name}\n`);
    return new Promise((resolve, reject) => this.#questions.push({ resolve, reject }));
  }

  close(): void {
    clearTimeout(this.#idleTimer);
    this.#git?.stdin.end();
    this.#git = undefined;
  }

  #start(): ChildProcessWithoutNullStreams {
    const git = spawn("git", ["-C", this.#directory, "cat-file", "--batch"], {
      env: isolatedEnvironment,
    });
    const fail = (error: Error) => {
      if (this.#git !== git) return;
      this.#git = undefined;
      for (const question of this.#questions.splice(0)) question.reject(error);
    };
    git.stdout.on("data", (chunk: Buffer) => this.#receive(chunk));
    git.stderr.resume();
    git.stdin.on("error", fail);
    git.on("error", fail);
    git.on("close", () => fail(new Error("git cat-file ended early")));
    return git;
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#missingBytes -= chunk.length;
    if (this.#missingBytes > 0) return;

    this.#chunks = [this.#answerFrom(Buffer.concat(this.#chunks))];
    if (this.#questions.length === 0) {
      this.#idleTimer = setTimeout(() => this.close(), IDLE_MILLISECONDS);
    }
  }

  /** Answers every question whose object has arrived whole, and returns the bytes left over. */
  #answerFrom(received: Buffer): Buffer {
    let rest = received;
    for (let newline = rest.indexOf("\n"); newline >= 0; newline = rest.indexOf("\n")) {
      const [, sha, type, size] =
        /^([0-9a-f]{40}) (\w+) (\d+)$/.exec(rest.toString("utf8", 0, newline)) ?? [];
      if (!sha || !type) {
        this.#questions.shift()?.resolve(undefined);
        rest = rest.subarray(newline + 1);
        continue;
      }
      const end = newline + 1 + Number(size);
      this.#missingBytes = end + 1 - rest.length;
      if (this.#missingBytes > 0) break;
      this.#questions.shift()?.resolve({ sha, type, content: rest.subarray(newline + 1, end) });
      rest = rest.subarray(end + 1);
    }
    return rest;
  }
}
