// The address chooses what is shown: #view/argument/…

const makers = new Map(Object.entries({
  grammar: grammarView, states: statesView, automaton: automatonView,
  table: tableView, conflicts: conflictsView, stepper: stepperView,
}));
const views = new Map();

function route() {
  const [wish, ...parameters] = location.hash.slice(1).split("/");
  const name = makers.has(wish) ? wish : "grammar";
  if (!views.has(name)) views.set(name, makers.get(name)());
  const { element, show } = views.get(name);
  for (const tab of document.querySelectorAll("nav a")) tab.ariaCurrent = tab.hash === `#${name}` ? "page" : null;
  if (!element.isConnected) replace(document.querySelector("main"), element);
  show(...parameters);
}

document.title = `${data.name}: lr report`;
replace(document.querySelector("h1"), data.name);
replace(document.getElementById("summary"),
  span("badge", data.algorithm),
  span("badge", counted(data.states.length, "state")),
  html("a", { class: data.conflictCount ? "badge bad" : "badge good", href: "#conflicts" }, counted(data.conflictCount, "conflict")));
addEventListener("hashchange", route);
route();
