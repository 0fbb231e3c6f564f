export interface Reply {
  readonly status: number;
  /** A buffer is sent as it is, anything else as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
}

/** Thrown by a route to answer with one of GitHub's errors. */
export class Refusal extends Error {
  readonly reply: Reply;

  constructor(status: number, message: string, errors?: readonly unknown[]) {
    super(message);
    this.reply = errorReply(status, message, errors);
  }
}

export function errorReply(status: number, message: string, errors?: readonly unknown[]): Reply {
  return {
    status,
    body: {
      message,
      errors,
      documentation_url: "https://docs.github.com/rest",
      status: String(status),
    },
  };
}

export function ok(body: unknown): Reply {
  return { status: 200, body };
}

export function created(body: unknown): Reply {
  return { status: 201, body };
}

export function redirect(location: string): Reply {
  return { status: 302, headers: { location } };
}

export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, "Not Found");
  return value;
}

/** Writes a bigint as the bare number that GitHub sends, which `JSON.stringify` cannot. */
export function toJson(body: unknown): string {
  try {
    return JSON.stringify(body);
  } catch {
    const marked = JSON.stringify(body, (_key, value: unknown) =>
      typeof value === "bigint" ? `\0${value}` : value,
    );
    return marked.replace(/"\\u0000(\d+)"/g, "$1");
  }
}
