import { describe, expect, test } from "vitest";
import { renderProse } from "../../src/explain/site/prose.ts";
import { respondTo } from "../../src/explain/site/site.ts";
import { RULES } from "../../src/rules/index.ts";

const linksOf = (path) =>
  [...respondTo(path).body.matchAll(/<a [^>]*href="([^"]+)"/g)].map(([, href]) => href);

describe("the site", () => {
  test("has a page for every rule, linked from the index", () => {
    const links = linksOf("/rules");
    for (const { id } of RULES) {
      expect(links).toContain(`rules/${id}`);
      const { status, body } = respondTo(`/rules/${id}`);
      expect(status).toBe(200);
      expect(body, id).toContain('<figure class="bad">');
      expect(body, id).toContain('<figure class="good">');
    }
  });

  test.each(["/rules", "/rules/", "/rules/gettype-hidden", "/rules/gettype-hidden/", "/rules/a/b"])(
    "keeps a proxy's prefix in the links of %s",
    (path) => {
      const own = linksOf(path).filter((href) => !/^(https:|#)/.test(href));
      const targets = own.map(
        (href) => new URL(href, `https://example.com/tools/bot${path}`).pathname,
      );
      expect(targets).toContain("/tools/bot/rules");
      for (const target of targets) {
        expect(target).toMatch(/^\/tools\/bot\//);
        expect(respondTo(target.slice("/tools/bot".length)).status).toBe(200);
      }
    },
  );

  test.each([
    "/rules/unknown",
    "/rules/README",
    "/rules/../package",
    "/rules/constructor",
    "/rules/<b>%",
    "",
  ])("answers 404 to %j, without repeating it", (path) => {
    const { status, body } = respondTo(path);
    expect(status).toBe(404);
    expect(body).not.toContain("<b>%");
  });
});

describe("a page's prose", () => {
  const render = (text) => renderProse(text, { ruleId: "other", indexUrl: "../rules" }).text;

  test("keeps HTML as text", () => {
    const html = render(
      "<script>a</script> `<b>`\n\n~~~csharp bad\nList<b> a;\n~~~\n~~~text output\n<b>\n~~~",
    );
    expect(html).not.toMatch(/<script>|<b>/);
    expect(html).toContain("&lt;script&gt;");
  });

  test("links the id of another rule", () => {
    expect(render("See `gettype-hidden`.")).toContain('<a href="../rules/gettype-hidden">');
  });

  test("says of a program that it was not run", () => {
    expect(render("~~~csharp bad needs=Unity\nx\n~~~")).toContain("Needs Unity; not run");
  });
});
