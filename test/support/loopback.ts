import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { onTestFinished } from "vitest";

/** An HTTP server on a free loopback port, until the test ends. */
export async function loopbackServer(listener?: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** A proxy that notes where each tunnel was meant to go, and leads them all to one server. */
export async function proxyTo(destination: string) {
  const { server, url } = await loopbackServer();
  const tunnels: string[] = [];
  server.on("connect", (request, client) => {
    tunnels.push(request.url ?? "");
    const upstream = connect(Number(new URL(destination).port), "127.0.0.1");
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client.pipe(upstream).pipe(client);
    client.on("error", () => upstream.destroy());
    upstream.on("error", () => client.destroy());
  });
  return { url, tunnels };
}
