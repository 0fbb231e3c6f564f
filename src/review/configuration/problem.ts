/** Something in a configuration file that was left out. `key` and `message` hold the user's text. */
export interface ConfigurationProblem {
  readonly file: string;
  readonly line: number;
  /** Dotted, such as `rules.empty-guid`. Absent when the whole file was dropped. */
  readonly key?: string;
  readonly message: string;
}

/** One line of plain text, which the caller still has to escape for wherever it goes. */
export function describeProblem({ file, line, key, message }: ConfigurationProblem): string {
  return `${file}, line ${line}: ${key === undefined ? "" : `${key}: `}${message}`;
}
