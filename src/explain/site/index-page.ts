import { equivalentIdsOf, FAMILIES, type Family, LEVELS, type Rule } from "../../engine/rule.ts";
import { RULES } from "../../rules/index.ts";
import { FAMILY_THEMES } from "../families.ts";
import type { Page } from "./document.ts";
import { FILTER_SCRIPT } from "./filter-script.ts";
import { Markup, markup } from "./html.ts";
import { renderInline } from "./prose.ts";

const HEADLINE = "C# that compiles, and then does something else";

export function indexPage(indexUrl: string): Page {
  const families = FAMILIES.filter((family) => RULES.some((rule) => rule.family === family));
  return {
    title: "Rules",
    description: `${HEADLINE}.`,
    main: markup`
      <header class="lead">
        <h1>${HEADLINE}</h1>
        <p>
          Each rule shows a short program, what it really prints, and what to write instead. An
          <b>error</b> is wrong whenever that path runs, and a <b>warning</b> is very likely wrong.
          A <b>note</b> is often deliberate, so only the strict preset reports it.
        </p>
      </header>
      ${filter()}
      ${families.map((family) => familySection(family, indexUrl))}
      <p id="nothing" hidden>No rule matches. Try fewer words, or another level.</p>
      <script>${new Markup(FILTER_SCRIPT)}</script>`,
  };
}

/** Hidden until the script shows it, since it does nothing without one. */
function filter(): Markup {
  const choice = (value: string, label: string): Markup => markup`
    <label><input type="radio" name="level" value="${value}" ${value ? "" : "checked"}>${label}</label>`;
  return markup`
    <form id="filter" role="search" hidden>
      <input type="search" name="words" aria-label="Filter the rules" autocomplete="off"
        spellcheck="false" placeholder="Filter: struct, Task, CA2200…">
      <div role="radiogroup" aria-label="Level">
        ${[choice("", "all"), ...LEVELS.toReversed().map((level) => choice(level, level))]}
      </div>
      <output name="count" aria-live="polite"></output>
    </form>`;
}

function familySection(family: Family, indexUrl: string): Markup {
  const rules = RULES.filter((rule) => rule.family === family);
  return markup`
    <section class="family" id="${family}">
      <header><h2>${family}</h2><p>${FAMILY_THEMES[family]}</p></header>
      <ul>${rules.map((rule) => entry(rule, indexUrl))}</ul>
    </section>`;
}

function entry(rule: Rule, indexUrl: string): Markup {
  const { id, family, level, summary } = rule;
  const words = [id, family, summary, ...equivalentIdsOf(rule)].join(" ");
  return markup`
    <li data-level="${level}" data-words="${words.toLowerCase()}">
      <a href="${indexUrl}/${id}">
        <span class="id">${id}</span>
        <span class="level ${level}">${level}</span>
        <span class="summary">${renderInline(summary)}</span>
      </a>
    </li>`;
}
