"use strict";

// Only one page of rows is ever in the document, so the number of variables costs only a filter and a sort.
const PAGE_ROWS = 100;

// Where the largest range is so many times the typical one, a linear scale would show only the largest.
const WIDEST_LINEAR = 100;

// The share of a track, in percent, that is kept free on each side for ranges without an end.
const MARGIN = 6;

const byId = id => document.getElementById(id);
const variables = JSON.parse(byId("data").textContent).map(variable => {
  const [min, max] = [variable.min ?? -Infinity, variable.max ?? Infinity];
  return { ...variable, min, max, width: variable.ends ? max - min : -1, folded: variable.name.toLowerCase() };
});
const names = new Intl.Collator("en", { numeric: true });
const view = { key: "width", descending: true, first: 0, found: [] };

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function short(value, digits) {
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : "∞";
}

function marks(variable) {
  return [variable.min, variable.max, variable.point].filter(Number.isFinite);
}

// Whether the pieces of a pattern, which * separates, occur in the name in their order.
function matches(name, pieces) {
  let from = 0;
  return pieces.every(piece => {
    const at = name.indexOf(piece, from);
    from = at + piece.length;
    return at >= 0;
  });
}

function sort() {
  const { key, descending } = view;
  const compare = key === "name" ? names.compare : (a, b) => (a > b) - (a < b);
  variables.sort((a, b) => (descending ? -1 : 1) * compare(a[key], b[key]) || a.column - b.column);
  for (const heading of document.querySelectorAll("th[data-key]"))
    heading.ariaSort = heading.dataset.key !== key ? null : descending ? "descending" : "ascending";
  filter();
}

function filter() {
  const pieces = byId("search").value.trim().toLowerCase().split("*");
  const kind = byId("kind").value;
  const isOfKind = variable => !kind || (kind === "unreached" ? variable.unreached : variable.kind === kind);
  view.found = variables.filter(variable => isOfKind(variable) && matches(variable.folded, pieces));
  view.first = 0;
  draw();
}

// A map from values to places on a track, in percent. asinh is a logarithm that passes through 0.
function scaleOf(values, isLogarithmic) {
  const bend = isLogarithmic ? Math.asinh : value => value / 2;
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const share = value => (low < high ? (bend(value) - bend(low)) / (bend(high) - bend(low)) : 0.5);
  const place = value => (Number.isFinite(value) ? MARGIN + (100 - 2 * MARGIN) * share(value) : value < 0 ? 0 : 100);
  return { low, high, place };
}

function track(variable, { low, high, place }) {
  const whole = element("div", "track");
  const add = (className, value) => {
    const mark = whole.appendChild(element("i", className));
    mark.style.left = `${place(value)}%`;
    return mark;
  };
  if (low <= 0 && 0 <= high)
    add("zero", 0);
  if (variable.ends) {
    const bar = add("interval", variable.min);
    bar.style.width = `${place(variable.max) - place(variable.min)}%`;
    bar.classList.toggle("no-min", variable.min === -Infinity);
    bar.classList.toggle("no-max", variable.max === Infinity);
  }
  if ("point" in variable)
    add("dot", variable.point);
  return whole;
}

function row(variable, scale) {
  const [least, greatest] = variable.ends ?? ["unknown", "unknown"];
  const name = element("th", "", variable.name);
  const kind = element("td", "kind", variable.kind);
  if (variable.unreached)
    kind.append(element("small", "", `unreached: ${variable.unreached}`));
  const picture = element("td", "drawn");
  picture.append(track(variable, scale));
  const line = element("tr", "");
  line.append(element("td", "figure", variable.column), name, kind, element("td", "figure", least), picture);
  line.append(element("td", "figure", greatest), element("td", "figure", variable.ends ? short(variable.width, 3) : ""));
  if ("point" in variable) {
    const isOutside = variable.point < variable.min || variable.point > variable.max;
    line.append(element("td", "figure", short(variable.point, 10) + (isOutside ? " (outside)" : "")));
  }
  return line;
}

function draw() {
  const { found, first } = view;
  const shown = found.slice(first, first + PAGE_ROWS);
  const choice = byId("scale").value;
  const shared = choice === "own" ? null : scaleOf([0, ...shown.flatMap(marks)], choice === "log");
  byId("ranges").tBodies[0].replaceChildren(...shown.map(each => row(each, shared ?? scaleOf(marks(each), false))));
  byId("axis").textContent = shared ? `${short(shared.low, 3)} to ${short(shared.high, 3)}` : "";
  byId("shown").textContent = found.length ? `${first + 1} to ${first + shown.length} of ${found.length}` : "No match";
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE_ROWS >= found.length;
}

function turn(pages) {
  view.first += pages * PAGE_ROWS;
  draw();
  byId("search").scrollIntoView();
}

function suitsLogarithms() {
  const sizes = variables.map(variable => Math.max(1, ...marks(variable).map(Math.abs))).sort((a, b) => a - b);
  return sizes.at(-1) > WIDEST_LINEAR * sizes[sizes.length >> 1];
}

for (const heading of document.querySelectorAll("th[data-key]")) {
  heading.addEventListener("click", () => {
    const { key } = heading.dataset;
    Object.assign(view, { key, descending: view.key === key ? !view.descending : key === "width" });
    sort();
  });
}
byId("search").addEventListener("input", filter);
byId("kind").addEventListener("change", filter);
byId("scale").addEventListener("change", draw);
byId("previous").addEventListener("click", () => turn(-1));
byId("next").addEventListener("click", () => turn(1));
byId("scale").value = suitsLogarithms() ? "log" : "linear";
sort();
