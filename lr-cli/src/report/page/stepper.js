// Walks through a parse of what the reader types.

const stepperAddress = (step, text) => `#stepper/${step}/${encodeURIComponent(text.toWellFormed())}`;

/** A table up to this many cells is shown whole; of a larger one, the part that the parse is in. */
const WHOLE_TABLE_CELLS = 1200;
const showsWholeTable = data.states.length * data.symbols.length <= WHOLE_TABLE_CELLS;

/** The field for text grows with its lines up to this many, and then scrolls. */
const MOST_INPUT_ROWS = 8;

function stackEntries({ stack, pending }) {
  const entries = pending ? [{ node: pending }] : [];
  for (; stack; stack = stack.below) entries.unshift(stack);
  return entries;
}

function verdictView({ steps, tokens }) {
  const last = steps.at(-1);
  if (last.action?.kind === "accept") return span("badge good", "accepted");
  if (last.action) return span("badge bad", `stopped after ${MOST_STEPS} steps`);
  const { problem, symbol } = tokens[last.position];
  return span("badge bad", problem ?? (symbol === END ? "the input ends too soon" : `rejected at token ${last.position + 1}`));
}

function stepperView() {
  let run;
  let index = 0;
  let choices;
  const input = html(data.lexer ? "textarea" : "input", { id: "input", "aria-label": "Input", spellcheck: "false", autocomplete: "off", placeholder: data.lexer ? "Text to parse" : "Token names", oninput: () => restart(0) });
  const entry = html("select", { "aria-label": "Entry point", onchange: () => restart(0) }, data.entries.map(({ rule }) => html("option", {}, nameOf(rule))));
  const slider = html("input", { type: "range", min: 0, "aria-label": "Step", oninput: () => go(Number(slider.value)) });
  const button = (id, label, target) => html("button", { id, onclick: () => go(target()) }, label);
  const backward = [button("first", "Start", () => 0), button("back", "← Back", () => index - 1)];
  const forward = [button("forward", "Step →", () => index + 1), button("last", "End", () => Infinity)];
  const part = (id, classes) => html("div", { id, class: classes });
  const [verdict, counter, action] = [part("verdict"), part("counter", "faint"), part("action", "row code")];
  const [stack, rest] = [part("stack", "cells code"), part("rest", "cells code")];
  const [grid, tree] = [part("grid", "scroll"), part("tree", "scroll")];

  const runWith = (trial) => runParser(data.entries[entry.selectedIndex].state, reader(input.value), trial);

  function parse() {
    run = runWith(choices);
    slider.max = run.steps.length - 1;
    replace(verdict, verdictView(run));
  }

  function restart(step) {
    if (data.lexer) input.rows = Math.min(input.value.split("\n").length, MOST_INPUT_ROWS);
    choices = data.looksPastConflicts ? acceptingChoices(runWith) : new Map();
    parse();
    go(step);
  }

  function take(choice) {
    choose(choices, index, choice);
    parse();
    go(index);
  }

  function describe(step) {
    if (!step.action) {
      const token = run.tokens[step.position];
      return [span("bad", token.problem ?? `unexpected ${nameOf(token.symbol)}`), span(null, "expected ", tokenList(run.expected()))];
    }
    const situation = span("faint", `In state ${step.stack.state}, ${step.pending ? "with" : "on"} `, symbolText(step.symbol), ":");
    if (step.actions.length === 1) return [situation, html("b", {}, actionView(step.action))];
    const label = ({ kind, production }) => (kind === "reduce" ? `reduce ${itemText(production)}` : kind);
    const option = (choice, number) => html("button", { "aria-pressed": String(choice === step.action), onclick: () => take(number) }, label(choice));
    return [situation, span("bad", "a conflict; choose"), step.actions.map(option)];
  }

  function showTable(step, entries) {
    const marked = { state: step.stack.state, symbol: step.symbol };
    if (showsWholeTable) return replace(grid, gridView(range(0, data.states.length), null, marked));
    const states = entries.map(({ state }) => state).filter((state) => state !== undefined);
    const near = [...run.tokens.slice(step.position, step.position + 3), step].map(({ symbol }) => symbol);
    replace(grid, gridView([...new Set(states.slice(-12))], near.filter((symbol) => symbol !== undefined), marked));
  }

  function go(target) {
    index = Math.max(0, Math.min(target, run.steps.length - 1));
    const step = run.steps[index];
    const entries = stackEntries(step);
    const handle = step.action?.kind === "reduce" ? data.productions[step.action.production].length - 1 : Number(Boolean(step.pending));
    const inHandle = (place) => place >= entries.length - handle;
    slider.value = index;
    backward.forEach((control) => (control.disabled = index === 0));
    forward.forEach((control) => (control.disabled = index === run.steps.length - 1));
    replace(counter, `step ${index + 1} of ${run.steps.length}`);
    replace(action, describe(step));
    replace(stack, entries.map(({ state, node }, place) => div(inHandle(place) ? "cell marked" : "cell",
      node ? symbolText(node.symbol) : span(null, " "),
      state === undefined ? span("faint", "?") : link(`#states/${state}`, state))));
    replace(rest, run.tokens.map(({ symbol, text }, place) => div(`cell${place < step.position ? " read" : place === step.position ? " marked" : ""}`,
      symbol === undefined ? span("bad", "?") : symbolText(symbol),
      span("faint", data.lexer || symbol === undefined ? text.slice(0, 16) || " " : " "))));
    replace(tree, forestView(entries.map(({ node }, place) => ({ ...node, marked: inHandle(place) })).slice(1)));
    showTable(step, entries);
    [stack.lastChild, ...[rest, grid, tree].map((pane) => pane.querySelector(".marked"))].forEach(reveal);
    history.replaceState(null, "", stepperAddress(index, input.value));
  }

  const caveat = data.lexer?.patterns.some(({ triesBoth }) => triesBoth) && html("div", { id: "caveat", class: "row faint" },
    "The stepper tries only the first reading of a #[soft(try_both)] token, so it may reject an input that the parser accepts. The command lr trace tries both.");
  const element = div("page",
    div("card", div("row", data.entries.length > 1 && entry, input, verdict), caveat, div("row", backward, forward, slider, counter), action),
    div("columns", card("Stack", stack), card("Input", rest)),
    div(showsWholeTable ? "columns fill" : "columns fill lopsided", div("card fill", html("h3", {}, "Table"), grid), div("card fill", html("h3", {}, "Tree"), tree)));
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && element.isConnected && !event.altKey && !event.target.matches("input, textarea, select")) go(index + move);
  });
  input.value = data.sample;

  function show(step, text) {
    if (text !== undefined) input.value = decodeURIComponent(text);
    restart(idFrom(step, Infinity, index));
  }
  return { element, show };
}
