import { expect, test } from "vitest";
import { parsePullRequestAddress } from "../../src/cli/pull-request-address.ts";

test.each([
  ["acme/shop.net#12", undefined],
  ["https://github.com/acme/shop.net/pull/12", "github.com"],
  ["https://www.GitHub.com/acme/shop.net/pull/12/files?w=1#diff-1", "github.com"],
  [" github.com/acme/shop.net/pull/12 ", "github.com"],
  ["http://git.example.com:8080/acme/shop.net/pull/12", "git.example.com:8080"],
  ["https://github.com@other.example/acme/shop.net/pull/12", "other.example"],
])("%s", (typed, host) => {
  const expected = { owner: "acme", repo: "shop.net", number: 12, host };
  expect(parsePullRequestAddress(typed)).toEqual(expected);
});

test.each(["", "12", "acme/shop", "acme/shop#0", "acme/..#1", "https://github.com/a/b/issues/1"])(
  "%j is refused",
  (typed) => {
    expect(() => parsePullRequestAddress(typed)).toThrow("OWNER/REPO#N");
  },
);
