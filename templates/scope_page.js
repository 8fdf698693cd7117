"use strict";

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);
/** @type {(selector: string) => HTMLElement[]} */
const all = (selector) => [...document.querySelectorAll(selector)];

/** The elements that were given a class for the last thing shown. @type {HTMLElement[]} */
let marked = [];

/** @type {(elements: HTMLElement[], className: string) => void} */
function mark(elements, className) {
  for (const element of elements) {
    element.classList.add(className);
    marked.push(element);
  }
}

/** @type {() => void} */
function clear() {
  marked.forEach((element) => element.classList.remove("lit", "shadowed", "current", "outside"));
  marked = [];
}

/** Such as "variable at 3:7". @type {(entry: HTMLElement) => string} */
function describe({ dataset: { kind, place } }) {
  return place === "built in" ? `built-in ${kind}` : `${kind} at ${place}`;
}

/** Shows a name in the source, or a symbol in the tree. @type {(name: HTMLElement) => void} */
function showName(name) {
  const { symbol, reason, visible, scope } = name.dataset;
  const entry = symbol && byId(`symbol${symbol}`);
  const isAlike = (other) => other.textContent === name.textContent && other.dataset.reason === reason;
  const places = entry ? all(`[data-symbol="${symbol}"]`) : all("[data-reason]").filter(isAlike);
  const shadows = entry?.dataset.shadows;
  clear();
  mark(places, "lit");
  if (shadows) mark(all(`.declaration[data-symbol="${shadows}"], #symbol${shadows}`), "shadowed");
  const branch = scope && byId(`scope${scope}`)?.parentElement;
  if (branch) {
    mark([branch], "current");
    branch.scrollIntoView({ block: "nearest" });
  }

  const facts = entry && [describe(entry), entry.dataset.details];
  byId("name").textContent = name.textContent;
  byId("meaning").textContent = entry ? facts.filter(Boolean).join(" · ") : `This name ${reason}.`;
  byId("shadows").textContent = shadows ? `Shadows the ${describe(byId(`symbol${shadows}`))}.` : "";
  showVisible(visible);
}

/** @type {(list: string | undefined) => void} */
function showVisible(list) {
  const ids = list ? byId(`list${list}`).getAttribute("value").split(" ").filter(Boolean) : [];
  byId("visible-heading").hidden = ids.length === 0;
  byId("visible").replaceChildren(...ids.map((id) => {
    const item = document.createElement("span");
    item.textContent = id === "+" ? "and more" : byId(`symbol${id}`).textContent;
    if (id !== "+") item.title = describe(byId(`symbol${id}`));
    return item;
  }));
}

/** The parts of the source that lie in a scope of the tree, and the rest.
 * @type {(title: HTMLElement) => {inside: HTMLElement[], outside: HTMLElement[]}} */
function partsOf({ dataset: { first, last } }) {
  const parts = { inside: [], outside: [] };
  for (const part of all("#source [data-scope]")) {
    const scope = Number(part.dataset.scope);
    parts[Number(first) <= scope && scope <= Number(last) ? "inside" : "outside"].push(part);
  }
  return parts;
}

/** @type {(event: Event) => void} */
function show({ target }) {
  if (target.matches?.(".title")) {
    clear();
    mark([target.parentElement], "current");
    mark(partsOf(target).outside, "outside");
  } else if (target.matches?.("[data-symbol], [data-reason]")) {
    showName(target);
  }
}

/** Goes to a scope, or to the declaration of a name. @type {(event: Event) => void} */
function follow({ target }) {
  if (target.matches(".title")) {
    partsOf(target).inside[0]?.scrollIntoView({ block: "center" });
  } else if (target.dataset.symbol) {
    all(`.declaration[data-symbol="${target.dataset.symbol}"]`)[0]?.focus();
  }
}

document.addEventListener("mouseover", show);
document.addEventListener("focusin", show);
document.addEventListener("click", follow);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") clear();
  if (event.key === "Enter" && event.target.matches("span")) follow(event);
});
byId("tree").addEventListener("mouseleave", clear);
