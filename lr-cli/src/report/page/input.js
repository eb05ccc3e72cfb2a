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

const PROBLEMS = {
  invalid: ([character]) => `no token starts at “${visible(character)}”`,
  scan: (text) => `only the grammar's Rust code can find the end of “${visible(text)}”`,
  try_scan: (text) => `only the grammar's #[try_scan] function can tell what “${visible(text)}” is`,
  unclosed: () => "the input ends in a mode that must be closed",
  unaligned: (_, line) => `the indentation of line ${line} matches no block around it`,
  ambiguous: (_, line) => `tabs and spaces are mixed, so the depth of line ${line} depends on the width of a tab`,
  too_deep: (_, line) => `line ${line} is indented too deeply`,
};

const ESCAPES = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f" };

/** Escapes line breaks and tabs, and marks the spaces of a text that has nothing else. */
const visible = (text) => (text.trim() ? text : text.replaceAll(" ", "␣")).replace(/[\n\r\t\f]/g, (blank) => ESCAPES[blank]);

function textReader(text) {
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const slice = (start, end) => decoder.decode(bytes.subarray(start, end));
  const next = startLexer(data.lexer, bytes);
  return (accepts) => {
    const { token, failure, start, end } = next(accepts);
    const matched = slice(start, end);
    if (!failure) return { symbol: token, text: visible(matched) };
    const line = slice(0, start).split(/\r\n?|\n/).length;
    return { problem: PROBLEMS[failure](matched, line), text: visible(matched) };
  };
}

const reader = data.lexer ? textReader : nameReader;
