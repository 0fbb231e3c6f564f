import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { respondTo } from "../../src/explain/site/site.ts";
import { RULES } from "../../src/rules/index.ts";

const PREFIX = "/behind/proxy";
const PHONE = { width: 360, height: 740 };

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
const isSkipped = !executablePath && !process.env.CI;
if (isSkipped) {
  process.stderr.write("Skipping the site's browser tests: chromium is not on the PATH.\n");
}

describe.skipIf(isSkipped)("the site in a browser", () => {
  const server = createServer((request, response) => {
    const { status, headers, body } = respondTo(request.url.slice(PREFIX.length));
    response.writeHead(status, headers).end(body);
  });
  let browser;
  let root;

  beforeAll(async () => {
    if (!executablePath) throw new Error("chromium is not on the PATH");
    await once(server.listen(0, "127.0.0.1"), "listening");
    root = `http://127.0.0.1:${server.address().port}${PREFIX}`;
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  /** Fails the test on a script error, a breach of the policy, or a request for more than a page. */
  async function open(path, options = {}) {
    const page = await browser.newPage(options);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(root + path);
    return page;
  }

  const shownIds = (page) => page.locator(".family .id:visible").allTextContents();

  test("filters by word, by another analyzer's id and by level", async () => {
    const page = await open("/rules");
    expect(await shownIds(page)).toEqual(RULES.map(({ id }) => id));

    await page.getByRole("searchbox").fill("HIDES cs0108");
    expect(await shownIds(page)).toEqual(["gettype-hidden"]);
    expect(await page.getByRole("status").textContent()).toBe("1 rule");

    await page.getByRole("radio", { name: "note" }).check();
    expect(await page.locator(".family:visible").count()).toBe(0);
    expect(await page.getByText("No rule matches").isVisible()).toBe(true);
  });

  test("leads from the index to a rule and back by keyboard alone", async () => {
    const page = await open("/rules");
    await page.keyboard.type("/gettype-hidden\n");
    await page.waitForURL(`${root}/rules/gettype-hidden`);
    expect(await page.locator(".comparison pre").allTextContents()).toEqual([
      "Box\nBox",
      "Box\nParcel",
    ]);

    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForURL(`${root}/rules`);
  });

  test("lists every rule without scripts", async () => {
    const page = await open("/rules", { javaScriptEnabled: false });
    expect(await shownIds(page)).toHaveLength(RULES.length);
    expect(await page.locator("#filter").isVisible()).toBe(false);
  });

  test.each(["light", "dark"])("highlights code in the %s scheme", async (colorScheme) => {
    const page = await open("/rules/gettype-hidden", { colorScheme });
    const styleOf = (selector, name) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, key) => getComputedStyle(element)[key], name);
    const red = Number(/\d+/.exec(await styleOf("body", "backgroundColor")));
    expect(red > 128 ? "light" : "dark").toBe(colorScheme);
    expect(await styleOf(".bad .hljs-keyword", "color")).not.toBe(
      await styleOf(".bad code", "color"),
    );
  });

  test("fits a phone", async () => {
    const longest = RULES.toSorted((a, b) => b.id.length - a.id.length).slice(0, 5);
    const page = await open("/rules", { viewport: PHONE });
    for (const path of ["/rules", ...longest.map(({ id }) => `/rules/${id}`)]) {
      await page.goto(root + path);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(
        PHONE.width,
      );
    }
  });
});
