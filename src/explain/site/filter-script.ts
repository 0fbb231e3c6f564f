/** Runs in the browser, on the index. */
export const FILTER_SCRIPT = String.raw`
const form = document.getElementById("filter");
const { words, level, count } = form.elements;
const entries = [...document.querySelectorAll(".family li")];
const shownEntries = () => entries.filter((entry) => !entry.hidden);

function applyFilter() {
  const wanted = words.value.toLowerCase().split(/\s+/);
  for (const entry of entries) {
    const hasLevel = level.value === "" || level.value === entry.dataset.level;
    entry.hidden = !hasLevel || !wanted.every((word) => entry.dataset.words.includes(word));
  }
  for (const family of document.querySelectorAll(".family")) {
    family.hidden = !family.querySelector("li:not([hidden])");
  }
  const shown = shownEntries().length;
  count.value = shown + (shown === 1 ? " rule" : " rules");
  document.getElementById("nothing").hidden = shown > 0;
}

form.addEventListener("input", applyFilter);
form.addEventListener("submit", (event) => event.preventDefault());
words.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && words.value) shownEntries()[0]?.querySelector("a").click();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === words) return;
  event.preventDefault();
  words.focus();
});
// Going back restores the form's values, and fires no input event.
window.addEventListener("pageshow", applyFilter);
form.hidden = false;
applyFilter();
`;
