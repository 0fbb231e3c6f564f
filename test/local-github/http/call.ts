/** One request, logged when it arrives. */
export interface Call {
  /** An OpenAPI operation id, `graphql`, `codeload` (a tarball's bytes) or `new-app`. */
  readonly operation: string;
  readonly method: string;
  /** With the query string. */
  readonly path: string;
  readonly body: unknown;
  /** Milliseconds since the epoch. */
  readonly at: number;
  /** The installation whose token was used, or asked for. */
  installationId: number | undefined;
  /** Undefined until it is answered. */
  status: number | undefined;
}
