// Turns the stepper's input into tokens, as input/mod.rs does for `lr trace`.

const isWord = (character = "") => /[\p{L}\p{N}_]/u.test(character);

function nameReader(text) {
  const fits = (spelling) => text.startsWith(spelling) &&
    (spelling.length === 1 || !isWord(spelling.at(-1)) || !isWord(text[spelling.length]));
  return () => {
    text = text.trimStart();
    if (!text) return { symbol: END, text };
    const [spelling, symbol] = data.spellings.findLast(([candidate]) => fits(candidate)) ?? text.match(/^\S+/);
    text = text.slice(spelling.length);
    return symbol !== undefined ? { symbol, text: "" } : { problem: `no token is named ${spelling}`, text: spelling };
  };
}

function textReader(text) {
  const { bytes, mustClose, ranges, starts, rows, matches, patterns } = data.lexer;
  const units = bytes ? [...new TextEncoder().encode(text)] : Array.from(text, (character) => character.codePointAt(0));
  const slice = (start, end) => (bytes ? new TextDecoder().decode(new Uint8Array(units.slice(start, end))) : String.fromCodePoint(...units.slice(start, end)));
  const modes = [];
  let position = 0;

  function keyword(host, end) {
    const word = patterns[host].keywords.length > 0 && slice(position, end);
    const lowered = (spelling) => spelling.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    return patterns[host].keywords.find(([spelling, , anyCase]) => (anyCase ? lowered(spelling) === lowered(word) : spelling === word))?.[1];
  }

  /** The patterns that match here, with their ends, best first. */
  function candidates() {
    const found = [];
    let state = starts[modes.at(-1) ?? 0];
    for (let end = position + 1; end <= units.length && state !== 0; end++) {
      state = rows[state][ranges.findLast(([first]) => first <= units[end - 1])[1]];
      const here = matches[state].length ? [keyword(matches[state][0], end) ?? [], matches[state]].flat() : [];
      found.unshift(...here.map((pattern) => ({ ...patterns[pattern], end })));
    }
    return found;
  }

  return (accepts) => {
    while (position < units.length) {
      const found = candidates();
      const match = found.find(({ soft, token }) => !soft || accepts(token)) ?? found[0];
      const matched = slice(position, match?.end ?? position + 1);
      if (!match) return { problem: `no token starts at “${matched}”`, text: matched };
      if (match.scans) return { problem: `only the grammar's Rust code can find the end of “${matched}”`, text: matched };
      position = match.end;
      if (match.pops) modes.pop();
      if (match.pushes !== null) modes.push(match.pushes);
      if (match.token !== null) return { symbol: match.token, text: matched };
    }
    if (modes.some((mode) => mustClose[mode])) return { problem: "the input ends in a mode that must be closed", text: "" };
    return { symbol: END, text: "" };
  };
}

const reader = data.lexer ? textReader : nameReader;
