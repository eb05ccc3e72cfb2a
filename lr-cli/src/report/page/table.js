// The ACTION and GOTO table.

/** A page of the table has about this many cells at most, so that it is laid out at once. */
const MOST_CELLS = 6000;

function cellLink({ kind, target, production }) {
  if (kind === "accept") return span("accept", "acc");
  if (kind !== "reduce") return html("a", { class: kind, href: `#states/${target}` }, `${kind[0]}${target}`);
  return html("a", { class: kind, href: `#grammar/${data.productions[production][0]}`, title: itemText(production) }, `r${production + 1}`);
}

/** Without `symbols`, the columns are those that these rows use. `marked` is { state, symbol }. */
function gridView(states, symbols, marked) {
  const rows = states.map(rowOf);
  const columns = [...new Set(symbols ?? [...rows.flatMap((row) => [...row.keys()]), marked.symbol ?? END])];
  const order = (symbol) => (symbol === END ? data.tokenCount - 0.5 : symbol);
  columns.sort((left, right) => order(left) - order(right));
  const firstGoto = columns.find((symbol) => !isToken(symbol));
  const cell = (state, symbol, actions = []) => {
    const classes = [symbol === firstGoto && "first-goto", actions.length > 1 && "conflict", state === marked.state && symbol === marked.symbol && "marked"];
    return html("td", { class: classes.filter(Boolean).join(" ") || null }, joined(actions.map(cellLink), "/"));
  };
  const heading = (symbol) => html("th", { class: symbol === firstGoto && "first-goto" }, symbolLink(symbol));
  return html("table", { class: "grid" },
    html("thead", {}, html("tr", {}, html("th", { class: "faint" }, "state"), columns.map(heading))),
    html("tbody", {}, states.map((state, index) => html("tr", { class: state === marked.state && "current" },
      html("th", {}, link(`#states/${state}`, state)),
      columns.map((symbol) => cell(state, symbol, rows[index].get(symbol)))))));
}

function statePicker(view, value) {
  const onchange = (event) => (location.hash = `#${view}/${event.target.value}`);
  return html("input", { type: "number", min: 0, max: data.states.length - 1, value, placeholder: "state", "aria-label": "Go to state", onchange });
}

function tableView() {
  const element = div("page");
  const count = data.states.length;
  const perPage = Math.max(10, Math.floor(MOST_CELLS / data.symbols.length));
  function show(id) {
    const state = idFrom(id, count);
    const first = Math.floor((state ?? 0) / perPage) * perPage;
    const end = Math.min(first + perPage, count);
    const turn = (label, target) => html("button", { disabled: target < 0 || target >= count, onclick: () => (location.hash = `#table/${target}`) }, label);
    replace(element, div("card fill",
      div("row",
        count > perPage && [turn("Previous", first - perPage), turn("Next", end), statePicker("table", state), `States ${first} to ${end - 1}.`],
        span("faint", "s shifts and g goes to a state; r reduces by a production; acc accepts. Empty columns are left out.")),
      div("scroll", gridView(range(first, end), null, { state }))));
    reveal(element.querySelector(".current th"));
  }
  return { element, show };
}
