import picomatch from "picomatch";

const MAX_LENGTH = 300;
const MAX_WILDCARDS = 8;
const MAX_WILDCARDS_IN_A_NAME = 4;

/**
 * A pattern as people type it, in the one form that is matched. As in `.gitignore`, a bare name
 * stands for that name in any folder, and a leading `/` or `./` ties it to the root.
 */
export function normalizeGlob(typed: string): string {
  if (typed.startsWith("!")) return `!${normalizeGlob(typed.replace(/^!+/, ""))}`;
  const glob = typed.replaceAll(/[\\/]+/g, "/").normalize();
  const fromRoot = glob.replace(/^(\.?\/)+/, "").replace(/\/$/, "");
  if (fromRoot === "" || fromRoot === ".") return "**";
  const isBareName = !glob.slice(0, -1).includes("/");
  return isBareName ? `**/${fromRoot}` : fromRoot;
}

/** Globs become regular expressions, whose time grows steeply with the number of wildcards. */
export function isTooComplex(glob: string): boolean {
  return (
    glob.length > MAX_LENGTH ||
    wildcardsIn(glob) > MAX_WILDCARDS ||
    glob.split("/").some((name) => wildcardsIn(name) > MAX_WILDCARDS_IN_A_NAME)
  );
}

function wildcardsIn(text: string): number {
  return text.match(/\*+|\{/g)?.length ?? 0;
}

type Matcher = (path: string) => boolean;

const matchers = new WeakMap<readonly string[], Matcher>();

/** The last pattern that matches decides, so `!pattern` takes back part of an earlier one. */
export function matchesGlobs(globs: readonly string[], path: string): boolean {
  let matcher = matchers.get(globs);
  if (matcher === undefined) {
    matcher = compile(globs);
    matchers.set(globs, matcher);
  }
  return matcher(path.normalize());
}

function compile(globs: readonly string[]): Matcher {
  const patterns = globs.map((glob) => {
    // `Assets (old)` and `C++` are folder names, though picomatch would read a regular expression.
    const literal = glob.replace(/^!/, "").replaceAll(/[()+|]/g, "[$&]");
    return {
      includes: !glob.startsWith("!"),
      matches: picomatch([literal, `${literal}/**`], { dot: true, nocase: true, noextglob: true }),
    };
  });
  return (path) => patterns.findLast(({ matches }) => matches(path))?.includes ?? false;
}
