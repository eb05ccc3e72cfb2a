// Runs the table over tokens and keeps every step, so that the stepper can walk both ways.

/** More than anyone walks through; it also ends a grammar that reduces for ever. */
const MOST_STEPS = 3000;

/** A stack is its top entry, { state, node, below }, and shares the rest with earlier stacks. */
function pop(stack, count) {
  const nodes = [];
  for (; nodes.length < count; stack = stack.below) nodes.unshift(stack.node);
  return [stack, nodes];
}

function reduced(stack, production) {
  const [symbol, ...symbols] = data.productions[production];
  const [below, children] = pop(stack, symbols.length);
  return { state: gotoOf(below.state, symbol), node: { symbol, children }, below };
}

/**
 * `read(accepts)` gives the next token as { symbol, text }, or { problem }. `choices` maps a step
 * to the index of the action to take at its conflict. A reduction and its goto are two steps,
 * because they use two cells.
 */
function runParser(start, read, choices) {
  const rows = new Map();
  const actionsOf = (state, symbol) => (rows.get(state) ?? rows.set(state, rowOf(state)).get(state)).get(symbol) ?? [];
  let stack = { state: start };
  function accepts(symbol) {
    const trials = [stack];
    for (let step = 0; step < MOST_STEPS && step < trials.length; step++) {
      const actions = actionsOf(trials[step].state, symbol);
      for (const action of data.looksPastConflicts ? actions : actions.slice(0, 1)) {
        if (action.kind !== "reduce") return true;
        trials.push(reduced(trials[step], action.production));
      }
    }
    return false;
  }

  const steps = [];
  const tokens = [read(accepts)];
  while (steps.length < MOST_STEPS) {
    const position = tokens.length - 1;
    const { symbol, problem } = tokens[position];
    const actions = problem ? [] : actionsOf(stack.state, symbol);
    const action = actions[choices.get(steps.length) ?? 0];
    steps.push({ stack, position, symbol, actions, action });
    if (!action || action.kind === "accept") break;
    if (action.kind === "shift") {
      stack = { state: action.target, node: tokens[position], below: stack };
      tokens.push(read(accepts));
    } else {
      stack = reduced(stack, action.production);
      const jump = { kind: "goto", target: stack.state };
      steps.push({ stack: stack.below, pending: stack.node, position, symbol: stack.node.symbol, actions: [jump], action: jump });
    }
  }
  // What may come next is judged before the reductions that a wrong token set off.
  stack = steps.find(({ position }) => position === steps.at(-1).position).stack;
  const expected = () => range(0, data.tokenCount).filter((token) => token !== data.errorToken && accepts(token));
  while (tokens.length < MOST_STEPS && tokens.at(-1).symbol > END) tokens.push(read(() => true));
  return { steps, tokens, expected };
}

/** How many combinations of choices are tried before the input counts as rejected. */
const MOST_TRIALS = 500;

/** Backtracks to choices that accept, for a parser that finds its own way at a conflict. */
function acceptingChoices(run) {
  const choices = new Map();
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const { steps } = run(choices);
    if (steps.at(-1).action?.kind === "accept") return choices;
    const open = steps.findLastIndex(({ actions, action }) => action !== actions.at(-1));
    if (open < 0) break;
    choose(choices, open, (choices.get(open) ?? 0) + 1);
  }
  return new Map();
}

/** Later choices were made on another path, so they go. */
function choose(choices, step, choice) {
  for (const later of choices.keys()) if (later > step) choices.delete(later);
  choices.set(step, choice);
}
