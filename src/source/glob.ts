import { createRequire } from "node:module";
import type picomatch from "picomatch";

const require = createRequire(import.meta.url);

/** Matching time grows as a power of the wildcards, and patterns come from pull requests. */
const MAX_WILDCARDS = 5;
const MAX_LENGTH = 500;

/** A matcher for `*`, `**`, `?` and `[…]`, compiled on first use: most are never asked. */
export function globMatcher(pattern: string): (path: string) => boolean {
  const wildcards = pattern.match(/\*+/g)?.length ?? 0;
  if (!pattern || pattern.length > MAX_LENGTH || wildcards > MAX_WILDCARDS) return () => false;
  let matches: picomatch.Matcher | undefined;
  return (path) => {
    const options = { dot: true, nobrace: true, noextglob: true, nonegate: true };
    matches ??= (require("picomatch") as typeof picomatch)(
      pattern.replace(/[()|+]/g, "\\$&"),
      options,
    );
    return matches(path);
  };
}
