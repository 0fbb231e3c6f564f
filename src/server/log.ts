import { type Logger, pino } from "pino";

/** What Octokit's errors carry besides the request's body, which holds source text. */
interface ApiError extends Error {
  readonly status?: number;
  readonly code?: unknown;
  readonly request?: { readonly method?: string; readonly url?: string };
  readonly response?: unknown;
}

/** Refusals of access, whose text names the cause and cannot quote what was sent. */
const ACCESS_STATUSES = new Set([401, 403, 404]);

export function createLog(level: string): Logger {
  // Written synchronously, so that the last lines before a crash are not lost.
  return pino({ level, serializers: { err: describeError } }, pino.destination({ sync: true }));
}

/** Copies only what is known to be free of secrets and source text. */
export function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { type: typeof error };
  const { status, code, request, response }: ApiError = error;
  return {
    type: error.name,
    message: mayQuoteContent(error) ? undefined : withoutCredentials(error.message),
    status: response === undefined ? undefined : status,
    code: typeof code === "string" ? code : undefined,
    request: request?.url && `${request.method} ${request.url.replace(/\?.*/, "")}`,
    stack: request ? undefined : framesOf(error),
  };
}

function mayQuoteContent(error: ApiError): boolean {
  // `JSON.parse` quotes its input, and GitHub may quote a field that it rejects.
  if (error instanceof SyntaxError) return true;
  return error.response !== undefined && !ACCESS_STATUSES.has(error.status ?? 0);
}

function withoutCredentials(message: string): string {
  const [firstLine = ""] = message.split("\n", 1);
  return firstLine.replace(/\/\/[^/\s]*@/g, "//").slice(0, 300);
}

function framesOf(error: Error): string | undefined {
  const lines = error.stack?.replace(error.message, "").split("\n");
  return lines?.filter((line) => line.startsWith("    at ")).join("\n");
}
