"use strict";

// Strings among `children` become text nodes, so the user's text is never read as markup.
function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

// Makes `chosen` the one selected node of `nodes`, and the one that the Tab key stops at.
function select(nodes, chosen) {
  for (const node of nodes) {
    node.setAttribute("aria-selected", node === chosen);
    node.tabIndex = node === chosen ? 0 : -1;
  }
}

// `moves` gives, by key, the node to go to from the one in focus.
function navigate(container, moves) {
  container.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const next = moves[event.key](event.target);
    next?.focus();
    next?.click();
  });
}

function setUpSteps(stages) {
  const tabs = [...stages.querySelectorAll("[role=tab]")];
  const panelOf = (tab) => document.getElementById(tab.getAttribute("aria-controls"));
  const show = (chosen) => {
    select(tabs, chosen);
    for (const tab of tabs) panelOf(tab).hidden = tab !== chosen;
  };
  for (const tab of tabs) tab.addEventListener("click", () => show(tab));
  const previous = (tab) => tab.previousElementSibling;
  const next = (tab) => tab.nextElementSibling;
  navigate(tabs[0].parentNode, {
    ArrowUp: previous,
    ArrowLeft: previous,
    ArrowDown: next,
    ArrowRight: next,
    Home: () => tabs[0],
    End: () => tabs.at(-1),
  });
  stages.classList.add("tabbed");
  show(tabs[0]);
}

function setUpTable(chart) {
  const { cells, pairs } = JSON.parse(chart.dataset.table);
  const triangle = chart.querySelector(".triangle");
  const details = chart.querySelector(".details");
  const tokens = [...chart.querySelector(".tokens").children];
  const nodeAt = (from, to) => document.getElementById(`cell-${from}-${to}`);
  const cellOf = new Map(cells.map((cell) => [nodeAt(cell.from, cell.to), cell]));
  const textAt = (from, to) => cellOf.get(nodeAt(from, to)).text;
  let chosen, chosenSplit;

  function production([heads, body]) {
    const classes = body.length === 1 ? ["terminal"] : ["left", "right"];
    const symbols = body.flatMap((name, place) => [" ", element("span", classes[place], name)]);
    return element("code", "production", heads, element("span", "bar", " →"), ...symbols);
  }

  function splitButton([at, shown, leftOut], index) {
    const halves = element(
      "span",
      "halves",
      element("code", "left", textAt(chosen.from, at)),
      element("code", "right", textAt(at, chosen.to)),
    );
    if (at === chosen.preferred) halves.append(element("span", "badge", "preferred"));
    const button = element("button", "split", halves, ...shown.map((it) => production(pairs[it])));
    if (leftOut > 0) button.append(element("span", "more", `and ${leftOut} more`));
    button.addEventListener("click", () => chooseSplit(index));
    return button;
  }

  function describe({ from, to, text, rules, heads, terminals, splits }) {
    const fact = (title, names) =>
      element("p", "finding", `${title}: `, element("code", "", names || "none"));
    const place = to - from === 1 ? `Token ${to}` : `Tokens ${from + 1} to ${to}`;
    const head = [element("p", "eyebrow", place), element("h3", "", element("code", "", text))];
    if (!heads) return [...head, element("p", "lesson", "Nothing derives this.")];
    const title = splits.length === 1 ? "1 split" : `${splits.length} splits`;
    return [
      ...head,
      fact("Your rules", rules),
      fact("Normal form", heads),
      element("p", "eyebrow", splits.length > 0 ? title : "From the input"),
      ...terminals.map(production),
      ...splits.map(splitButton),
    ];
  }

  // Scrolls the details alone: `scrollIntoView` would move the page away from the table.
  function reveal({ offsetTop, offsetHeight }) {
    const least = offsetTop + offsetHeight - details.clientHeight;
    details.scrollTop = Math.min(Math.max(details.scrollTop, least), offsetTop);
  }

  function chooseSplit(index) {
    chosenSplit = index;
    const { from, to, splits } = chosen;
    const at = splits[index]?.[0];
    for (const node of [...cellOf.keys(), ...tokens]) node.classList.remove("left", "right");
    details.querySelectorAll(".split").forEach((button, place) => {
      button.setAttribute("aria-pressed", place === index);
    });
    if (at === undefined) return;
    reveal(details.querySelector("[aria-pressed=true]"));
    for (const node of [nodeAt(from, at), ...tokens.slice(from, at)]) node.classList.add("left");
    for (const node of [nodeAt(at, to), ...tokens.slice(at, to)]) node.classList.add("right");
  }

  function nextSplit() {
    if (chosen.splits.length === 0) return;
    chooseSplit((chosenSplit + 1) % chosen.splits.length);
  }

  function choose(node) {
    const cell = cellOf.get(node);
    if (cell === chosen) return nextSplit();
    chosen = cell;
    select(cellOf.keys(), node);
    details.replaceChildren(...describe(cell));
    chooseSplit(Math.max(cell.splits.findIndex(([at]) => at === cell.preferred), 0));
  }

  for (const [node, cell] of cellOf) {
    node.title = cell.rules || cell.heads;
    node.addEventListener("click", () => choose(node));
  }
  // Up and down go along a diagonal: the left one where they can.
  navigate(triangle.firstElementChild, {
    ArrowLeft: () => nodeAt(chosen.from - 1, chosen.to - 1),
    ArrowRight: () => nodeAt(chosen.from + 1, chosen.to + 1),
    ArrowUp: () => nodeAt(chosen.from, chosen.to + 1) ?? nodeAt(chosen.from - 1, chosen.to),
    ArrowDown: () => nodeAt(chosen.from, chosen.to - 1),
  });

  const widest = triangle.querySelector(".cell.filled") ?? triangle.querySelector(".cell");
  choose(widest);
  triangle.scrollTo(
    widest.offsetLeft + (widest.offsetWidth - triangle.clientWidth) / 2,
    widest.offsetTop - triangle.clientHeight / 2,
  );
}

function scrollToRoot(drawing) {
  const [root, frame] = [drawing.querySelector("g"), drawing].map((it) => it.getBoundingClientRect());
  drawing.scrollLeft = root.left - frame.left + (root.width - frame.width) / 2;
}

document.querySelectorAll(".drawing").forEach(scrollToRoot);
document.querySelectorAll(".stages").forEach(setUpSteps);
document.querySelectorAll(".chart").forEach(setUpTable);
