// The grammar and its table, as data.rs describes them, and how their parts are written.

const data = JSON.parse(document.getElementById("data").textContent);
const END = 0;
const isToken = (symbol) => symbol < data.tokenCount;
const nameOf = (symbol) => data.symbols[symbol];
const rules = range(data.tokenCount, data.tokenCount + data.rules.length);
const ruleData = (rule) => data.rules[rule - data.tokenCount];
const transitionsOf = (state) => data.transitions[data.states[state].transitions];
const symbolInto = (state) => data.states[state].symbol;
const gotoOf = (state, symbol) => transitionsOf(state).find((target) => symbolInto(target) === symbol);
const hasConflict = (state) => data.states[state].conflict;

/** A state's kernel, with the items that have read the most first: they tell it from its neighbours. */
const tellingItems = (state) => data.states[state].kernel.toSorted(([, left], [, right]) => right - left);

/** An id from the address, or else `fallback`. */
const idFrom = (text, count, fallback) => (/^\d+$/.test(text) && text < count ? Number(text) : fallback);

/** A state's row: from each symbol to its actions. Of several, the parser takes the first. */
function rowOf(state) {
  const { reductions, accepts, forks } = data.states[state];
  const row = new Map();
  const reduce = (production) => ({ kind: "reduce", production });
  for (const target of transitionsOf(state)) {
    row.set(symbolInto(target), [{ kind: isToken(symbolInto(target)) ? "shift" : "goto", target }]);
  }
  for (const [production, set] of reductions) {
    for (const token of data.sets[set]) row.set(token, [reduce(production)]);
  }
  if (accepts) row.set(END, [{ kind: "accept" }]);
  for (const [token, losers] of forks) row.get(token)?.push(...losers.map(reduce));
  return row;
}

let predecessors;

function predecessorsOf(state) {
  if (!predecessors) {
    predecessors = data.states.map(() => []);
    data.states.forEach((_, source) => transitionsOf(source).forEach((target) => predecessors[target].push(source)));
  }
  return predecessors[state];
}

const kindOf = (symbol) => (isToken(symbol) ? "token" : "rule");
const symbolText = (symbol) => span(kindOf(symbol), nameOf(symbol));
const symbolLink = (symbol) => (ruleData(symbol) ? link(`#grammar/${symbol}`, nameOf(symbol)) : symbolText(symbol));
const stateLink = (state) => link(`#states/${state}`, `state ${state}`);
const tokenList = (tokens) => abridged(tokens, 16, (shown) => joined(shown.map(symbolText), " "));

/** An item, or without `dot` a production. */
function itemView(production, dot, show = symbolLink) {
  const [rule, ...symbols] = data.productions[production];
  const parts = symbols.map(show);
  if (dot !== undefined) parts.splice(dot, 0, span("dot", "•"));
  return [show(rule), span("faint", " → "), parts.length ? joined(parts, " ") : span("faint", "ε")];
}

function actionView({ kind, target, production }) {
  if (kind === "accept") return "accept";
  if (kind === "reduce") return [`reduce by ${production + 1}: `, itemView(production)];
  return [kind === "shift" ? "shift to " : "go to ", stateLink(target)];
}

function itemText(production, dot) {
  const [rule, ...symbols] = data.productions[production].map(nameOf);
  if (dot !== undefined) symbols.splice(dot, 0, "•");
  return `${rule} → ${symbols.join(" ") || "ε"}`;
}
