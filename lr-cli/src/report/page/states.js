// One state at a time: its items, its actions, and what precedence decided there.

function actionRows(state) {
  const groups = new Map();
  for (const [symbol, actions] of rowOf(state)) {
    const key = JSON.stringify(actions);
    if (!groups.has(key)) groups.set(key, { actions, symbols: [] });
    groups.get(key).symbols.push(symbol);
  }
  return [...groups.values()].sort((left, right) => right.actions.length - left.actions.length);
}

function stateDetails(state) {
  const { kernel, closure, resolutions } = data.states[state];
  const item = ([production, dot, set]) => [itemView(production, dot), tokenList(data.sets[set])];
  const implied = closure.flatMap(([rule, set]) => ruleData(rule).productions.map((production) => [production, 0, set]));
  const action = ({ actions, symbols }) => [
    actions.map((choice, index) => div(index > 0 && "bad", index > 0 && "or ", actionView(choice))),
    [span("faint", "on "), tokenList(symbols)],
  ];
  const resolution = ([token, production, reason]) => [[symbolText(token), span("faint", " against "), itemView(production)], data.reasons[reason]];
  const rows = (title, parts, row) => parts.length > 0 && card(title, abridged(parts, 24, (shown) => list(shown.map(row))));
  return [
    div("row",
      html("h2", {}, `State ${state}`),
      hasConflict(state) && html("a", { class: "badge bad", href: "#conflicts" }, "conflict"),
      link(`#automaton/${state}`, "in the automaton"),
      link(`#table/${state}`, "in the table")),
    rows("Kernel, with lookaheads", kernel, item),
    rows("Closure", implied, item),
    rows("Actions", actionRows(state), action),
    rows("Settled by precedence", resolutions, resolution),
    predecessorsOf(state).length > 0 &&
      card("Reached from", div("code", abridged(predecessorsOf(state), 24, (shown) => joined(shown.map(stateLink), ", ")))),
  ];
}

function statesView() {
  const kernels = data.states.map(({ kernel }) => kernel.map(([production, dot]) => itemText(production, dot)).join("\n").toLowerCase());
  const search = (query) => {
    const words = query.split(/\s+/);
    const bestFirst = [
      (state) => query === String(state) || (query === "conflict" && hasConflict(state)),
      (state) => kernels[state].includes(query),
      (state) => words.every((word) => kernels[state].includes(word)),
    ];
    return [...new Set(bestFirst.flatMap((matches) => range(0, kernels.length).filter(matches)))];
  };
  const entry = (state) => {
    const [production, dot] = tellingItems(state)[0];
    return link(`#states/${state}`, span(hasConflict(state) ? "number bad" : "number", state), itemView(production, dot, symbolText));
  };
  const pane = searchPane("Number, symbols or “conflict”", search, entry);
  const page = div("page");
  function show(id) {
    const state = idFrom(id, data.states.length, 0);
    pane.select(state);
    replace(page, stateDetails(state));
    page.scrollTop = 0;
  }
  return { element: div("split", pane.element, page), show };
}
