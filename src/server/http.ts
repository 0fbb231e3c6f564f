import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { finished } from "node:stream";

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export function text(status: number, line: string): Reply {
  return { status, headers: { "content-type": "text/plain; charset=utf-8" }, body: `${line}\n` };
}

/** An HTTP server whose handler returns its reply as data. */
export function createReplyServer(
  answer: (request: IncomingMessage) => Promise<Reply>,
  onError: (error: unknown) => void,
): Server {
  const server = createServer({ requestTimeout: 30_000 }, (request, response) => {
    void answer(request)
      .catch((error: unknown) => {
        onError(error);
        return text(500, "Something went wrong; see the log.");
      })
      .then(({ status, headers, body }) => {
        // A connection kept alive would hold up a server that is closing.
        const connection = server.listening ? {} : { connection: "close" };
        response.writeHead(status, {
          "x-content-type-options": "nosniff",
          "content-length": Buffer.byteLength(body),
          ...headers,
          ...connection,
        });
        response.write(body);
        // Ending may close the connection, and a client that is still sending would miss the reply.
        finished(request.resume(), () => response.end());
      });
  });
  // Longer than a load balancer's usual minute, or it may reuse a connection as we close it.
  server.keepAliveTimeout = 65_000;
  return server;
}

/** Returns the port, which the system chooses when given 0. */
export async function listen(server: Server, port: number, host: string): Promise<number> {
  server.listen(port, host);
  await once(server, "listening");
  const address = server.address();
  return typeof address === "object" && address ? address.port : port;
}

/** Stops listening, and waits for the requests that are being answered. */
export function close(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    // A browser's spare connection never sends a request, and so never ends.
    setTimeout(() => server.closeAllConnections(), 5000).unref();
  });
}
