import type { Rule } from "../../engine/rule.ts";
import { RULES } from "../../rules/index.ts";
import type { Explanation } from "../pages.ts";
import type { Page } from "./document.ts";
import { type Markup, markup } from "./html.ts";
import { renderInline, renderProse } from "./prose.ts";

export function rulePage({ rule, body }: Explanation, indexUrl: string): Page {
  const { id, family, level, summary } = rule;
  const presets = level === "note" ? "In the strict preset only" : "In both presets";
  return {
    title: id,
    description: summary.replaceAll("`", ""),
    main: markup`
      <div class="rule">
        <article>
          <header class="lead">
            <nav aria-label="Breadcrumb">
              <a href="${indexUrl}">Rules</a> / <a href="${indexUrl}#${family}">${family}</a>
            </nav>
            <h1 class="id">${id}</h1>
            <p>${renderInline(summary)}</p>
            <div class="facts"><span class="level ${level}">${level}</span> ${presets}</div>
          </header>
          ${renderProse(body, { ruleId: id, indexUrl })}
        </article>
        ${familyNavigation(rule, indexUrl)}
      </div>`,
  };
}

function familyNavigation(current: Rule, indexUrl: string): Markup {
  const links = RULES.filter(({ family }) => family === current.family).map(({ id }) => {
    const state = id === current.id ? "page" : "false";
    return markup`<li><a href="${indexUrl}/${id}" aria-current="${state}">${id}</a></li>`;
  });
  return markup`
    <nav class="siblings" aria-labelledby="family">
      <h2 id="family">${current.family}</h2>
      <ul>${links}</ul>
    </nav>`;
}
