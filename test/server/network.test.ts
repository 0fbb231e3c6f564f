import { expect, it } from "vitest";
import { createFetch, withWholeReplies } from "../../src/server/network.ts";
import { loopbackServer, proxyTo } from "../support/loopback.ts";

it("goes through HTTPS_PROXY, except to the hosts of NO_PROXY", async () => {
  const { url } = await loopbackServer((_, response) => response.end("hello"));
  const proxy = await proxyTo(url);

  const direct = await createFetch({ HTTPS_PROXY: proxy.url, NO_PROXY: "a.test,127.0.0.1" })(url);
  expect([await direct.text(), proxy.tunnels]).toEqual(["hello", []]);
  const proxied = await createFetch({ https_proxy: proxy.url })(url);
  expect([await proxied.text(), proxy.tunnels]).toEqual(["hello", [new URL(url).host]]);
});

it("gives up on a server that never answers", async () => {
  const { url } = await loopbackServer(() => {});
  await expect(createFetch({}, 50)(url)).rejects.toMatchObject({
    cause: { code: "UND_ERR_HEADERS_TIMEOUT" },
  });
});

it("does not pass on a reply that stalls half way", async () => {
  const { url } = await loopbackServer((_, response) => {
    response.setHeader("content-type", "application/json").write("[");
  });
  await expect(withWholeReplies(createFetch({}, 500))(url)).rejects.toThrow();
});

it.each(["HTTPS_PROXY", "NODE_EXTRA_CA_CERTS"])("refuses a wrong %s", (name) => {
  expect(() => createFetch({ [name]: "ftp://no such thing" })).toThrow(new RegExp(`^${name} `));
});
