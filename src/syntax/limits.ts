export const PARSE_TIME_LIMIT_MS = 5000;

/** The model and the rules recurse over nodes, so no tree is deeper than this. */
export const DEPTH_LIMIT = 500;

/** The file was given up. The message is a reason that can be shown beside its path. */
export class ParseLimitError extends Error {
  override readonly name = "ParseLimitError";
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Time spent waiting on a busy machine does not count. The clock, being cheaper, is asked first. */
export class Deadline {
  readonly #processorStart = processorMs();
  readonly #end = performance.now() + PARSE_TIME_LIMIT_MS;

  get hasPassed(): boolean {
    return (
      performance.now() > this.#end && processorMs() - this.#processorStart >= PARSE_TIME_LIMIT_MS
    );
  }

  error(): ParseLimitError {
    return new ParseLimitError(`parsing took more than ${PARSE_TIME_LIMIT_MS / 1000} s`);
  }
}
