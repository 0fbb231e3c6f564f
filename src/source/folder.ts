import { readdirSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileOnDisk, readFromDisk, unlessUnreadable } from "./disk.ts";
import { isCSharp, kindOfPath } from "./file-kinds.ts";
import { askGit, gitFields } from "./git/git.ts";
import { foldersAbove, inFolder } from "./paths.ts";
import type { Snapshot } from "./snapshot.ts";
import { SourceError } from "./source-error.ts";

export interface ScanTarget {
  /** Findings' paths start here. Files around the wanted ones are read to resolve names. */
  readonly root: string;
  /** A path as the user would type it: from the current folder, if that holds all that was named. */
  readonly asTyped: (path: string) => string;
  readonly snapshot: Snapshot;
  readonly includes: (path: string) => boolean;
}

const NEVER_SOURCE = new Set([".git", ".vs", "node_modules", "obj"]);

/** Opens the files and folders that a user named. Git, where it is there, tells what is ignored. */
export async function openScan(paths: readonly string[], cwd: string): Promise<ScanTarget> {
  const targets = (paths.length > 0 ? paths : ["."]).map((path) => locate(path, cwd));
  const common = commonFolder(targets);
  const top = await askGit(common, "rev-parse", "--show-toplevel");
  const here = realpathSync(cwd);
  const root = top ? resolve(top) : rootWithoutGit(common, here);
  const origin = contains(here, common) ? here : root;
  const wanted = new Set(targets.map((target) => relative(root, target).replaceAll(sep, "/")));

  const list = async () => {
    const found = top ? await listWithGit(root, wanted) : walk(root, "");
    const named = [...wanted].filter(isCSharp);
    const relevant = new Set([...found.filter(kindOfPath), ...named]);
    return [...relevant].flatMap((path) => fileOnDisk(root, path) ?? []);
  };
  let listing: ReturnType<typeof list> | undefined;
  return {
    root,
    asTyped: (path) => relative(origin, join(root, path)).replaceAll(sep, "/"),
    snapshot: {
      list: () => (listing ??= list()),
      read: (files) => Promise.resolve(readFromDisk(root, files)),
    },
    includes: (path) => wanted.has(path) || foldersAbove(path).some((each) => wanted.has(each)),
  };
}

function locate(path: string, cwd: string): string {
  const location = unlessUnreadable(() => realpathSync(resolve(cwd, path)));
  if (!location) throw new SourceError(`no such file or folder: ${path}`);
  if (!statSync(location).isDirectory() && !isCSharp(location)) {
    throw new SourceError(`${path} is neither a C# file nor a folder`);
  }
  return location;
}

function contains(folder: string, location: string): boolean {
  const way = relative(folder, location);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** From this folder outwards, short of the home folder and the file system's root. */
function enclosingFolders(start: string): string[] {
  const folders: string[] = [];
  for (let folder = start; folder !== homedir() && folder !== dirname(folder);) {
    folders.push(folder);
    folder = dirname(folder);
  }
  return folders;
}

function commonFolder(targets: readonly string[]): string {
  const [first = ""] = targets;
  let folder = statSync(first).isDirectory() ? first : dirname(first);
  while (folder !== dirname(folder) && !targets.every((target) => contains(folder, target))) {
    folder = dirname(folder);
  }
  return folder;
}

/** The outermost of the current folder, and the nearest solution, project and `.github`. */
function rootWithoutGit(common: string, cwd: string): string {
  const folders = enclosingFolders(common);
  const nearestWith = (pattern: RegExp) =>
    folders.find((folder) =>
      unlessUnreadable(() => readdirSync(folder))?.some((name) => pattern.test(name)),
    );
  const candidates = [cwd, ...[/\.slnx?$/i, /\.(csproj|asmdef)$/i, /^\.github$/].map(nearestWith)];
  return folders.findLast((folder) => candidates.includes(folder)) ?? common;
}

async function listWithGit(root: string, wanted: ReadonlySet<string>): Promise<string[]> {
  const known = await gitFields(root, "ls-files", "-z", "--cached", "-o", "--exclude-standard");
  const folders = new Set(known.filter(isCSharp).flatMap(foldersAbove));
  // An ignored folder is scanned when it is asked for by name.
  const unknown = [...wanted].filter((path) => path !== "" && !folders.has(path));
  return [...known, ...unknown.flatMap((folder) => walk(root, folder))];
}

function walk(root: string, folder: string): string[] {
  const read = () => readdirSync(join(root, folder), { withFileTypes: true });
  const entries = unlessUnreadable(read) ?? [];
  const isUnityProject = entries.some(({ name }) => name === "ProjectSettings");
  return entries.flatMap((entry) => {
    const path = inFolder(folder, entry.name);
    if (!entry.isDirectory()) return path;
    const isCache = NEVER_SOURCE.has(entry.name) || (isUnityProject && entry.name === "Library");
    return isCache ? [] : walk(root, path);
  });
}
