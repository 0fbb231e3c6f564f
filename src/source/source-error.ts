/** The files could not be read, for a cause that the message tells a user in one line. */
export class SourceError extends Error {
  override readonly name = "SourceError";
}
