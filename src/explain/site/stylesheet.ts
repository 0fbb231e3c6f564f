const COLOURS = `
:root {
  color-scheme: light dark;
  --page: #fcfbf9; --raised: #ffffff; --sunken: #f3f1ed; --line: #e2ded7;
  --text: #201d1a; --muted: #645e56; --accent: #b8430a;
  --error: #b42323; --warning: #855800; --note: #1f5fb0; --good: #17713c;
  --keyword: #9c2b8e; --string: #1c6b3a; --number: #a34a00; --name: #1f5fb0;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #151413; --raised: #1d1c1a; --sunken: #272523; --line: #383531;
    --text: #ece8e2; --muted: #a9a298; --accent: #ffa366;
    --error: #ff9088; --warning: #ecc05e; --note: #8cbcff; --good: #78d49a;
    --keyword: #e59ad9; --string: #9bd6a0; --number: #ffb680; --name: #8cbcff;
  }
}`;

const FRAME = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 7rem; -webkit-text-size-adjust: 100%; }
body {
  margin: 0; background: var(--page); color: var(--text); overflow-wrap: break-word;
  font: 1rem/1.65 system-ui, -apple-system, "Segoe UI", sans-serif;
}
code, .id, .siblings a { font-family: ui-monospace, "Cascadia Mono", Menlo, Consolas, monospace; }
:not(pre) > code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--sunken); font-size: 0.875em; }
a { color: var(--accent); text-underline-offset: 0.2em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.masthead, main, footer { padding-inline: max(1.125rem, 50vw - 33rem); }
.masthead { padding-block: 0.875rem; border-bottom: 1px solid var(--line); }
.masthead a { display: flex; width: fit-content; gap: 0.5rem; align-items: center; color: inherit; font-weight: 700; text-decoration: none; }
.masthead svg { width: 1.375rem; }
footer { margin-top: 4rem; padding-block: 1.5rem; border-top: 1px solid var(--line); color: var(--muted); font-size: 0.875rem; }
.skip { position: absolute; top: -4rem; left: 1rem; padding: 0.5rem 1rem; background: var(--raised); }
.skip:focus { top: 0.5rem; }
.lead { padding-block: clamp(1.5rem, 5vw, 3.25rem) 1rem; }
.lead h1 { max-width: 44rem; margin: 0; font-size: clamp(1.75rem, 5vw, 2.75rem); line-height: 1.15; letter-spacing: -0.025em; text-wrap: balance; }
.lead h1.id { margin-top: 0.5rem; font-size: clamp(1.375rem, 4.5vw, 2.125rem); }
.lead p { max-width: 46rem; margin-block: 0.875rem; color: var(--muted); font-size: 1.125rem; }
.lead b { color: var(--text); font-weight: 600; }
.level {
  padding: 0.0625rem 0.625rem; border-radius: 1rem; font-size: 0.75rem; font-weight: 600;
  background: color-mix(in srgb, currentColor 11%, transparent);
}
.error { color: var(--error); }
.warning { color: var(--warning); }
.note { color: var(--note); }`;

const INDEX = `
#filter { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 0.625rem 1rem; align-items: center; padding-block: 0.75rem; background: var(--page); }
#filter [type="search"] { flex: 1 1 18rem; min-width: 0; padding: 0.5rem 0.875rem; border: 1px solid var(--line); border-radius: 8px; background: var(--raised); color: inherit; font: inherit; }
#filter ::placeholder { color: var(--muted); }
#filter [role="radiogroup"] { display: flex; padding: 3px; border-radius: 8px; background: var(--sunken); }
#filter label { position: relative; padding: 0.4375rem 0.75rem; border-radius: 6px; color: var(--muted); font-size: 0.875rem; }
#filter label input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; appearance: none; border-radius: 6px; cursor: pointer; }
#filter label:has(:checked) { background: var(--raised); color: var(--text); box-shadow: 0 0 0 1px var(--line); }
#filter output { min-width: 3.75rem; margin-left: auto; color: var(--muted); font-size: 0.875rem; text-align: right; }
#nothing { padding-block: 3rem; color: var(--muted); text-align: center; }
.family { display: grid; grid-template-columns: 14rem minmax(0, 1fr); gap: 0.75rem 2.5rem; margin-top: 2rem; align-items: start; }
.family h2 { margin: 0.5rem 0 0; font-size: 1.25rem; text-transform: capitalize; }
.family header p { margin: 0; color: var(--muted); font-size: 0.875rem; }
.family ul { margin: 0; padding: 0; overflow: hidden; border: 1px solid var(--line); border-radius: 10px; background: var(--raised); list-style: none; }
.family li { margin-top: -1px; border-top: 1px solid var(--line); }
.family li a { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0.125rem 1rem; align-items: center; padding: 0.75rem 1rem; color: inherit; text-decoration: none; outline-offset: -3px; }
.family li a:hover .id { color: var(--accent); text-decoration: underline; }
.family .id { font-size: 0.9375rem; font-weight: 600; }
.family .summary { grid-column: 1 / -1; color: var(--muted); font-size: 0.9375rem; }`;

const RULE = `
.rule { display: grid; grid-template-columns: minmax(0, 1fr) 16.5rem; gap: 0 3.5rem; align-items: start; }
.lead nav, .facts { color: var(--muted); font-size: 0.875rem; }
.facts { display: flex; gap: 0.625rem; align-items: center; }
article h2 { margin: 2.5rem 0 0.75rem; font-size: 1.3125rem; letter-spacing: -0.01em; }
article .lead + h2 { margin-top: 1.25rem; }
article ul { padding-left: 1.25rem; }
article li { margin-block: 0.375rem; }
table { width: 100%; border-collapse: collapse; font-size: 0.9375rem; }
th, td { padding: 0.5rem 1rem 0.5rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
td code { overflow-wrap: anywhere; }
.siblings { position: sticky; top: 1rem; margin-top: 3.25rem; }
.siblings h2 { margin: 0 0 0.5rem; color: var(--muted); font-size: 0.75rem; letter-spacing: 0.08em; text-transform: uppercase; }
.siblings ul { margin: 0; padding: 0; list-style: none; }
.siblings a { display: block; padding: 0.3125rem 0 0.3125rem 0.75rem; border-left: 2px solid var(--line); color: var(--muted); font-size: 0.8125rem; text-decoration: none; }
.siblings a:hover, .siblings [aria-current="page"] { border-color: var(--accent); color: var(--text); }`;

const CODE = `
figure { min-width: 0; margin: 1rem 0; overflow: hidden; border: 1px solid var(--line); border-radius: 10px; background: var(--raised); }
figcaption { display: flex; justify-content: space-between; gap: 1rem; padding: 0.4375rem 1rem; background: color-mix(in srgb, currentColor 8%, transparent); color: var(--muted); font-size: 0.8125rem; font-weight: 600; }
figcaption small { font-size: inherit; font-weight: 400; }
.bad figcaption, .comparison .output figcaption { color: var(--error); }
.good figcaption { color: var(--good); }
pre { margin: 0; padding: 0.875rem 1rem; overflow-x: auto; font-size: 0.875rem; line-height: 1.6; }
pre:focus-visible { outline-offset: -3px; }
.expected pre, .output pre { white-space: pre-wrap; }
.expected code:empty::after, .output code:empty::after { content: "nothing"; color: var(--muted); font-style: italic; }
.comparison { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: 1rem; margin-block: 1rem; }
.comparison figure { margin: 0; }
.hljs-keyword, .hljs-built_in, .hljs-literal { color: var(--keyword); }
.hljs-string { color: var(--string); }
.hljs-subst { color: var(--text); }
.hljs-number, .hljs-meta { color: var(--number); }
.hljs-title, .hljs-attr { color: var(--name); }
.hljs-comment { color: var(--muted); font-style: italic; }`;

const NARROW = `
@media (max-width: 56rem) {
  .family, .rule { grid-template-columns: minmax(0, 1fr); }
  .siblings { position: static; }
  .lead p { font-size: 1rem; }
  pre { font-size: 0.8125rem; }
}`;

export const STYLESHEET = [COLOURS, FRAME, INDEX, RULE, CODE, NARROW].join("\n");
