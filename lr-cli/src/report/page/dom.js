// Builds elements. Names from the grammar only ever become text nodes, never markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== false && child != null) element.append(child);
  }
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const div = (classes, ...children) => html("div", { class: classes }, children);
const span = (classes, ...children) => html("span", { class: classes }, children);
const link = (href, ...children) => html("a", { href }, children);
const card = (title, ...children) => div("card", html("h3", {}, title), children);
const replace = (element, ...children) => element.replaceChildren(fill(new DocumentFragment(), {}, children));
const joined = (parts, separator) => parts.map((part, index) => [index > 0 && separator, part]);
const range = (start, end) => Array.from({ length: end - start }, (_, index) => start + index);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function list(rows) {
  const cells = (row) => row.map((cell) => html("td", {}, cell));
  return div("scroll", html("table", { class: "list" }, rows.map((row) => html("tr", {}, cells(row)))));
}

/** Renders the first few parts, and the rest on request: some lists have thousands. */
function abridged(parts, most, render) {
  if (parts.length <= most + 2) return render(parts);
  const holder = html("span");
  const onclick = (event) => {
    event.preventDefault();
    replace(holder, render(parts));
  };
  return fill(holder, {}, [render(parts.slice(0, most)), " ", html("a", { href: "", onclick }, `and ${parts.length - most} more`)]);
}

/** Scrolls an element to the middle of its own pane, and leaves the page where it is. */
function reveal(element) {
  const pane = element?.closest(".scroll, .cells");
  if (!pane) return;
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) {
    pane.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    pane.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
  }
}

/** Rows in a list of search results. Searching narrows a longer list. */
const MOST_RESULTS = 600;

/** A pane with a search box. `search` gives the ids that match, and `render` the link of one. */
function searchPane(placeholder, search, render) {
  const results = div("scroll code");
  const input = html("input", { type: "search", placeholder, "aria-label": placeholder, oninput: () => refresh() });
  let current;
  function refresh() {
    const found = search(input.value.trim().toLowerCase());
    const first = Math.max(0, Math.min(found.indexOf(current) - MOST_RESULTS / 2, found.length - MOST_RESULTS));
    const shown = found.slice(first, first + MOST_RESULTS);
    const note = found.length ? `${shown.length} of ${found.length}: search for the rest` : "Nothing matches.";
    replace(results,
      shown.map((id) => fill(render(id), { "aria-current": id === current }, [])),
      (shown.length < found.length || !found.length) && html("p", { class: "faint" }, note));
    reveal(results.querySelector("[aria-current]"));
  }
  function select(id) {
    current = id;
    refresh();
  }
  return { element: html("aside", {}, input, results), select };
}
