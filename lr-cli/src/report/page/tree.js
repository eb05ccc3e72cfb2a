// Draws parse trees. A node is { symbol, children, text, marked }; a leaf has no `children`.

const TREE = { character: 7.9, padding: 14, gap: 8, row: 46, node: 22, smallest: 0.6 };

/** A long chain of rules with one child each becomes a dashed line, whose tooltip names them. */
function shortened(node) {
  const skipped = [];
  let end = node;
  for (; end.children?.length === 1 && !end.marked; end = end.children[0]) skipped.push(nameOf(end.symbol));
  return skipped.length > 2 ? { ...end, skipped } : node;
}

function measure(node) {
  const label = node.symbol === undefined ? "ε" : nameOf(node.symbol);
  const isSpelledOut = label === node.text || (label.startsWith('"') && label.includes(node.text));
  const caption = node.text && !isSpelledOut ? node.text.slice(0, 16) : "";
  const children = (node.children?.length === 0 ? [{}] : node.children ?? []).map(node.children?.length === 1 ? shortened : (child) => child).map(measure);
  const own = label.length * TREE.character + TREE.padding;
  const below = children.reduce((sum, child) => sum + child.width, 0);
  const width = Math.max(own + TREE.gap, caption.length * TREE.character + TREE.gap, below);
  const depth = 1 + Math.max(0, ...children.map((child) => child.depth));
  return { node, label, caption, children, own, below, width, depth };
}

/** Appends a subtree's shapes, and gives the middle of its root. */
function place({ node, label, caption, children, own, below, width }, left, top, shapes) {
  let next = left + (width - below) / 2;
  const middles = children.map((child) => place(child, (next += child.width) - child.width, top + TREE.row, shapes));
  const wish = middles.length ? (middles[0] + middles.at(-1)) / 2 : left + width / 2;
  const reach = (own + TREE.gap) / 2;
  const x = Math.min(Math.max(wish, left + reach), left + width - reach);
  const [from, to] = [top + TREE.node, top + TREE.row];
  const bend = (from + to) / 2;
  const kind = node.symbol === undefined ? "empty" : kindOf(node.symbol);
  shapes.push(
    middles.map((middle, index) => {
      const { skipped } = children[index].node;
      return svg("path", { class: skipped && "skips", d: `M${x} ${from}C${x} ${bend} ${middle} ${bend} ${middle} ${to}` },
        skipped && svg("title", {}, skipped.join(" → ")));
    }),
    svg("g", { class: node.marked ? `${kind} marked` : kind },
      svg("rect", { x: x - own / 2, y: top, width: own, height: TREE.node, rx: kind === "token" ? TREE.node / 2 : 4 }),
      svg("text", { x, y: top + TREE.node / 2 }, label)),
    caption !== "" && svg("text", { x, y: from + TREE.node / 2 }, caption));
  return x;
}

function forestView(roots) {
  const shapes = [];
  let [width, depth] = [0, 0];
  for (const tree of roots.map(measure)) {
    place(tree, width, 1, shapes);
    width += tree.width;
    depth = Math.max(depth, tree.depth);
  }
  const drawing = svg("svg", { class: "tree", viewBox: `0 0 ${width} ${depth * TREE.row}` }, shapes);
  drawing.style.width = `clamp(${width * TREE.smallest}px, 100%, ${width}px)`;
  return drawing;
}
