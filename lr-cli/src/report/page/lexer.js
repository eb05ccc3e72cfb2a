// Runs the DFA that lexer.rs describes, after lr-syntax/src/lexer/interpreter.rs. It needs only lines.js,
// so that tests can hold it to tests/lexing/vectors outside the page.

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const DEAD_STATE = 0;

/** Whether a line that has this match is not blank. */
const countsForLine = ({ token, lineRole }) => token !== null && lineRole !== "break";

/** Matches patterns at any position of the input. */
function startMatcher({ bytes: readsBytes, ranges, starts, lineStarts, rows, matches, patterns }, bytes) {
  const hasMark = BYTE_ORDER_MARK.every((byte, index) => bytes[index] === byte);
  const widthAt = (position) => (readsBytes ? 1 : 1 + [0xc0, 0xe0, 0xf0].filter((lead) => bytes[position] >= lead).length);

  /** The class of the byte, or of the character in UTF-8. */
  function classAt(position) {
    const width = widthAt(position);
    let unit = width === 1 ? bytes[position] : bytes[position] & (0x7f >> width);
    for (let index = 1; index < width; index++) unit = (unit << 6) | (bytes[position + index] & 0x3f);
    let [low, high] = [0, ranges.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (ranges[middle][0] <= unit) low = middle;
      else high = middle;
    }
    return ranges[low][1];
  }

  /** Each state that the DFA lives in from here on, with its position. */
  function* run(state, position) {
    while (state !== DEAD_STATE) {
      yield [state, position];
      if (position === bytes.length) return;
      state = rows[state][classAt(position)];
      position += widthAt(position);
    }
  }

  const isBreak = (byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN;
  const splitsBreak = (position) => bytes[position - 1] === CARRIAGE_RETURN && bytes[position] === LINE_FEED;
  const isLineStart = (position) => position === 0 || (hasMark && position === BYTE_ORDER_MARK.length) ||
    (isBreak(bytes[position - 1]) && !splitsBreak(position));
  const holding = (state, position) => matches[state].filter(([, condition]) => holds(condition, position));

  function holds(condition, position) {
    if (!condition) return true;
    if (condition.kind === "inputEnd") return position === bytes.length;
    if (condition.kind === "lineEnd") return position === bytes.length || (isBreak(bytes[position]) && !splitsBreak(position));
    for (const [state, end] of run(condition.state, position)) {
      if (holding(state, end).length > 0) return condition.kind === "before";
    }
    return condition.kind === "notBefore";
  }

  function keyword(host, start, end) {
    const lowered = (byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);
    const isSpelled = ([spelling, , anyCase]) => spelling.length === end - start &&
      spelling.every((byte, index) => (anyCase ? lowered(byte) === lowered(bytes[start + index]) : byte === bytes[start + index]));
    return patterns[host].keywords.find(isSpelled)?.[1];
  }

  /** The patterns that match, with their ends, best first; and where a failure would end. */
  function matchesAt(mode, start) {
    const found = [];
    let reach = start + widthAt(start);
    for (const [state, end] of run((isLineStart(start) ? lineStarts : starts)[mode], start)) {
      const here = holding(state, end).map(([pattern]) => pattern);
      if (here.length > 0) found.push([keyword(here[0], start, end) ?? [], here].flat().map((pattern) => ({ ...patterns[pattern], end })));
      reach = Math.max(reach, end);
    }
    return { found: found.reverse().flat(), reach };
  }

  return { hasMark, matchesAt };
}

/**
 * Gives `next(accepts)`, which gives { token, start, end } or { failure, start, end }, in bytes. Token 0
 * is the end of input. `accepts` is asked about soft tokens only. Nothing is meant to follow a failure.
 */
function startLexer(lexer, bytes) {
  const { hasMark, matchesAt } = startMatcher(lexer, bytes);
  const lines = lexer.indentation && startLines(lexer.indentation, bytes);
  /** Never empty. Each with where it was entered, if it must be closed. */
  const modes = [{ mode: 0 }];
  let position = hasMark && matchesAt(0, 0).found.length === 0 ? BYTE_ORDER_MARK.length : 0;

  function changeMode({ kind, mode }, start) {
    if (kind === "replace") start = modes.pop().opening ?? start;
    if (kind !== "pop") modes.push({ mode, opening: lexer.mustClose[mode] ? start : undefined });
    else if (modes.length > 1) modes.pop();
  }

  function atEnd(end) {
    const unclosed = modes.find(({ opening }) => opening !== undefined);
    return unclosed ? { failure: "unclosed", start: unclosed.opening, end } : { token: lines?.close() ?? 0, start: end, end };
  }

  return (accepts) => {
    for (;;) {
      const start = lines?.measure(position) ?? position;
      position = start;
      if (start === bytes.length) return atEnd(start);
      const { found, reach } = matchesAt(modes.at(-1).mode, start);
      const [best] = found;
      const wasBlank = lines && !lines.hasToken();
      const before = (!best || countsForLine(best)) && lines?.beginToken(start);
      if (before) return before;
      if (!best) return { failure: "invalid", start, end: reach };
      const chosen = found.find((match) => !match.soft || accepts(match.token)) ?? best;
      const { token, scanner, modeChange, lineRole, end } = chosen;
      if (wasBlank && !countsForLine(chosen)) lines.giveWay();
      if (scanner) return { failure: scanner, start, end };
      position = end;
      if (modeChange) changeMode(modeChange, start);
      if ((!lineRole || lines.take(lineRole)) && token !== null) return { token, start, end };
    }
  };
}
