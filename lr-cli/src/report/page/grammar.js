// The rules, each with its railroad diagram, productions and sets.

function ruleDetails(rule) {
  const { productions, nullable, first, follow } = ruleData(rule);
  const users = new Set(data.productions.filter((symbols) => symbols.includes(rule, 1)).map(([user]) => user));
  const usedBy = [...users].filter(ruleData);
  return [
    list(productions.map((production) => [span("number", production + 1), itemView(production)])),
    list([
      [span("faint", "FIRST"), [tokenList(data.sets[first]), nullable && " ε"]],
      [span("faint", "FOLLOW"), tokenList(data.sets[follow])],
      [span("faint", "used by"), abridged(usedBy, 16, (shown) => joined(shown.map(symbolLink), " "))],
    ]),
  ];
}

function grammarView() {
  // A diagram is drawn when it comes near the screen, into a space that has been kept for it.
  const pending = new Map();
  const page = div("page");
  const observer = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      target.innerHTML = pending.get(target);
      observer.unobserve(target);
    }
  }, { root: page, rootMargin: "600px" });

  const cards = rules.map((rule) => {
    const { diagram, height, productions } = ruleData(rule);
    const holder = div("scroll diagram");
    holder.style.minHeight = `${height}px`;
    pending.set(holder, diagram);
    observer.observe(holder);
    const body = div("columns");
    const summary = html("summary", {}, `${counted(productions.length, "production")}, FIRST and FOLLOW`);
    const details = html("details", { ontoggle: () => replace(body, ruleDetails(rule)) }, summary, body);
    details.open = rules.length <= 4;
    return div("card", html("h2", { class: "rule" }, nameOf(rule)), holder, details);
  });
  replace(page, cards);

  const search = (query) => rules.filter((rule) => nameOf(rule).toLowerCase().includes(query));
  const pane = searchPane("Find a rule", search, symbolLink);
  function show(id) {
    const rule = ruleData(id) && Number(id);
    pane.select(rule);
    if (!rule) return;
    const chosen = cards[rule - data.tokenCount];
    chosen.querySelector("details").open = true;
    chosen.scrollIntoView();
  }
  return { element: div("split", pane.element, page), show };
}
