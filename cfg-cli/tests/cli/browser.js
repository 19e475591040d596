// Uses the page as a reader would, and replaces it with JSON of what was seen.
addEventListener("load", () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((node) => node.textContent);
  const press = (key) =>
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const choose = (node) => {
    node.focus();
    node.click();
  };
  const cells = () =>
    ["[aria-selected=true]", ".left", ".right"]
      .flatMap((state) => all(`.cell${state}`).map((cell) => cell.id.replace("cell-", "")))
      .join(" ");
  const steps = () => all(".stage h3").filter((it) => it.checkVisibility()).map((it) => it.textContent);

  const seen = { cells: [cells()], steps: steps(), productions: texts(".production") };
  const actions = [
    () => all(".split")[0].click(),
    () => choose(document.getElementById("cell-0-3")),
    () => document.activeElement.click(),
    () => press("ArrowRight"),
    () => press("ArrowRight"),
    () => press("ArrowUp"),
    () => ["ArrowDown", "ArrowDown", "ArrowDown"].forEach(press),
  ];
  for (const act of actions) {
    act();
    seen.cells.push(cells());
  }
  seen.token = texts(".details h3, .production");

  choose(all("[role=tab]")[2]);
  seen.steps.push(...steps());
  press("End");
  seen.steps.push(...steps());

  seen.tokens = texts(".tokens span");
  seen.leaves = texts("figure:first-child .leaf text").sort();
  seen.trees = all("svg").length;
  seen.scripts = document.scripts.length;
  seen.fetched = performance.getEntriesByType("resource").length;
  seen.overflows = document.documentElement.scrollWidth > innerWidth;
  seen.errors = errors;
  const escape = (character) => `\\u00${character.charCodeAt(0).toString(16)}`;
  document.body.textContent = JSON.stringify(seen).replace(/[<>&]/g, escape);
});

const errors = [];
addEventListener("error", (event) => errors.push(event.message));
