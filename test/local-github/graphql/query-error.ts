/** An error that GitHub reports with a `type`, beside whatever data it could resolve. */
export class QueryError extends Error {
  readonly type: string;

  constructor(type: string, message: string) {
    super(message);
    this.type = type;
  }
}
