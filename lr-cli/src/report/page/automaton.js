// Draws the automaton: whole, from the layout that drawing.rs made, or one state's neighbourhood.

const NEAR = { character: 7.3, padding: 18, width: 400, gap: 130, line: 18, frame: 27, space: 10, most: 12, items: 10 };

/** An item, broken into lines that fit a box of this width. */
function itemLines([production, dot], width) {
  const words = itemView(production, dot, symbolText).flat(Infinity).filter((part) => part instanceof Node);
  const lines = [];
  let used = 0;
  for (const word of words) {
    word.textContent = word.textContent.trim();
    used += 1 + word.textContent.length;
    if (lines.length > 0 && used * NEAR.character <= width - NEAR.padding) {
      lines.at(-1).append(" ", word);
    } else {
      lines.push(div(null, lines.length > 0 && "  ", word));
      used = lines.at(-1).textContent.length;
    }
  }
  return lines;
}

/** A box is { state, x, y, width, height, items, jumps }; a jump is a transition without an arrow. */
function boxView({ state, x, y, width, height, items, jumps = [] }, current) {
  const { kernel, accepts } = data.states[state];
  const classes = `box${hasConflict(state) ? " conflict" : ""}${state === current ? " current" : ""}`;
  const href = data.drawing || state === current ? `#states/${state}` : `#automaton/${state}`;
  const hidden = kernel.length - items;
  const jump = (target) => [symbolText(symbolInto(target)), "⇢", link(`#automaton/${target}`, target)];
  const box = div(classes,
    link(href, state, accepts && " accepts", hasConflict(state) && " conflict", hidden > 0 && span("faint", `  +${counted(hidden, "item")}`)),
    tellingItems(state).slice(0, items).map((item) => itemLines(item, data.drawing ? Infinity : width)),
    jumps.map((line) => div("jumps", joined(line.map(jump), "  "))));
  Object.assign(box.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return box;
}

function drawingView({ width, height, boxes, arrows, labels }, current) {
  const marker = svg("marker", { id: "head", viewBox: "0 0 8 6", refX: 8, refY: 3, markerWidth: 7, markerHeight: 6, orient: "auto-start-reverse" },
    svg("path", { d: "M0 0L8 3L0 6z" }));
  const arrow = ({ path, backward }) => svg("path", { d: path, [backward ? "marker-start" : "marker-end"]: "url(#head)" });
  const label = ({ symbol, x, y }) => {
    const element = div("label", symbolText(symbol));
    Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
    return element;
  };
  const drawing = div("drawing", svg("svg", { width, height }, marker, arrows.map(arrow)), boxes.map((box) => boxView(box, current)), labels.map(label));
  Object.assign(drawing.style, { width: `${width}px`, height: `${height}px` });
  return drawing;
}

/** Three columns: where the state is reached from, the state, and where it leads. */
function neighbourhood(state, sources, targets) {
  const longest = Math.max(0, ...[state, ...targets].map((target) => nameOf(symbolInto(target))?.length ?? 0));
  const gap = Math.max(NEAR.gap, longest * NEAR.character + 70);
  const boxWidth = Math.max(200, Math.min(NEAR.width, (innerWidth - 100 - 2 * gap) / 3));
  const columns = [[sources, 1], [[state], NEAR.items], [targets, 1]].map(([states, most], column) => {
    let bottom = 0;
    const boxes = states.map((member) => {
      const items = Math.min(most, data.states[member].kernel.length);
      const lines = tellingItems(member).slice(0, items).flatMap((item) => itemLines(item, boxWidth));
      const height = NEAR.frame + lines.length * NEAR.line;
      bottom += height + NEAR.space;
      return { state: member, x: 4 + column * (boxWidth + gap), y: bottom - height, width: boxWidth, height, items };
    });
    return { boxes, bottom };
  });
  const height = Math.max(...columns.map(({ bottom }) => bottom)) + NEAR.space;
  for (const { boxes, bottom } of columns) boxes.forEach((box) => (box.y += (height - NEAR.space - bottom) / 2));
  const [before, [middle], after] = columns.map(({ boxes }) => boxes);
  const level = (box) => box.y + box.height / 2;
  const curve = (from, to) => {
    const x = from.x + from.width;
    return { path: `M${x} ${level(from)}C${x + 30} ${level(from)} ${x + 15} ${level(to)} ${x + 48} ${level(to)}H${to.x}` };
  };
  const label = (box) => ({ symbol: symbolInto(box.state), x: box.x - (gap - 40) / 2, y: level(box) });
  return {
    width: 3 * boxWidth + 2 * gap + 8,
    height,
    // First, so that it is the one revealed when the state is also its own neighbour.
    boxes: [middle, ...before, ...after],
    arrows: [...before.map((box) => curve(box, middle)), ...after.map((box) => curve(middle, box))],
    labels: [...(before.length ? [middle] : []), ...after].map(label),
  };
}

function automatonView() {
  const element = div("page");
  function showNeighbourhood(state, most) {
    const [sources, targets] = [predecessorsOf(state), transitionsOf(state)];
    const hidden = Math.max(0, sources.length - most) + Math.max(0, targets.length - most);
    replace(element, div("card fill",
      div("row", html("h2", {}, `Around state ${state}`), statePicker("automaton", state),
        span("faint", `Reached from ${counted(sources.length, "state")}, with ${counted(targets.length, "transition")}. Click a neighbour's number to move there.`),
        hidden > 0 && html("button", { onclick: () => showNeighbourhood(state, Infinity) }, `Show ${hidden} more`)),
      div("scroll", drawingView(neighbourhood(state, sources.slice(0, most), targets.slice(0, most)), state))));
    reveal(element.querySelector(".current"));
  }
  function show(id) {
    const state = idFrom(id, data.states.length);
    if (!data.drawing) return showNeighbourhood(state ?? 0, NEAR.most);
    const abbreviated = data.drawing.boxes.some(({ jumps }) => jumps.length);
    const note = `Each box holds a state's kernel.${abbreviated ? " Arrows show the shortest way to each state, and ⇢ the other transitions." : ""}`;
    replace(element, div("card fill", html("p", { class: "faint" }, note), div("scroll", drawingView(data.drawing, state))));
    reveal(element.querySelector(".current"));
  }
  return { element, show };
}
