// Each cause of conflicts, with its two readings side by side.

/** Nodes come parents first, each as its symbol, its number of children or null, and its mark. */
function treeFrom(nodes) {
  const [symbol, count, marked] = nodes.next().value;
  return { symbol, marked, children: count === null ? undefined : range(0, count).map(() => treeFrom(nodes)) };
}

/** Messages quote the grammar in backticks. */
const prose = (text) => text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? html("code", { class: "token" }, part) : part));

function readingView({ choice, input, tree }, index) {
  const [before, after] = input.map((tokens) => joined(tokens.map(symbolText), " "));
  return div("reading",
    div(null, html("b", {}, `Reading ${index + 1}: `), span("code", choice)),
    div("code", before, span("dot", " • "), after),
    div("scroll", forestView([treeFrom(tree.values())])));
}

function explanationView({ headline, ambiguous, states, readings, help, sample }) {
  return div("card",
    div("row", html("h2", {}, prose(headline)), ambiguous && span("badge bad", "proved ambiguous")),
    div("faint",
      ambiguous ? "One input has two trees. " : "At the dot the parser is in the same state, and must choose. ",
      "In ", abridged(states, 8, (shown) => joined(shown.map(stateLink), ", ")), ". ",
      sample != null && link(stepperAddress(0, sample), "Step through it.")),
    div("columns", readings.map(readingView)),
    help.map((text) => html("pre", { class: "help" }, prose(text))));
}

function conflictsView() {
  const cells = data.states.flatMap(({ forks }, state) => forks.map(([token]) => ({ state, token })));
  const row = ({ state, token }) => [[stateLink(state), " on ", symbolText(token)], rowOf(state).get(token)?.map((action) => div(null, actionView(action)))];
  const settled = range(0, data.states.length).filter((state) => data.states[state].resolutions.length);
  const element = div("page",
    data.conflictCount === 0 && div("card", html("h2", { class: "good" }, "No conflicts"), "The lookahead always tells the parser what to do."),
    data.explanations.map(explanationView),
    cells.length > 0 && card("Cells with more than one action", abridged(cells, 30, (shown) => list(shown.map(row)))),
    settled.length > 0 && card("Settled by precedence in", div("code", abridged(settled, 24, (shown) => joined(shown.map(stateLink), ", ")))));
  return { element, show() {} };
}
