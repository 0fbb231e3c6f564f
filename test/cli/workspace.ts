import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "../support/command.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

export const CLEAN = "namespace Shop;\nclass Cart\n{\n    new int GetKind() => 1;\n}\n";
/** A `gettype-hidden` warning on line 4. */
export const HAZARD = CLEAN.replace("GetKind", "GetType");

/** Whatever a test does wrong, no request leaves this machine. */
const NO_GITHUB = { GHE_HOST: "127.0.0.1:1" };
const PLAIN_GIT = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };

/** A temporary folder in which the built command is run, as a user would run it. */
export class Workspace {
  readonly root = join(scratchFolder(), "my café");

  constructor(files = {}) {
    mkdirSync(this.root);
    this.write(files);
  }

  /** A repository whose `main` holds the files, with a new branch `topic` checked out. */
  static repository(files) {
    const workspace = new Workspace();
    workspace.git("init", "--initial-branch=main");
    workspace.commit(files);
    workspace.git("switch", "--create", "topic");
    return workspace;
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      writeFileSync(join(this.root, path), content);
    }
  }

  commit(files) {
    this.write(files);
    this.git("add", "--all");
    this.git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Edit");
  }

  git(...args) {
    execFileSync("git", args, { cwd: this.root, env: PLAIN_GIT, stdio: "pipe" });
  }

  async run(args, { folder = ".", env = {} } = {}) {
    const cwd = join(this.root, folder);
    const command = new Command(args, { cwd, env: { ...PLAIN_GIT, ...NO_GITHUB, ...env } });
    return { status: await command.exited, stdout: command.stdout, stderr: command.stderr };
  }

  /** Each finding as `path:line level`. */
  async findings(args, options) {
    const { stdout, stderr } = await this.run([...args, "--format", "json"], options);
    if (stdout === "") throw new Error(stderr);
    return JSON.parse(stdout).findings.map(({ path, line, level }) => `${path}:${line} ${level}`);
  }
}
