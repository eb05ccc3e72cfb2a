// The lexer's part for `indentation`, after lr-syntax/src/lexer/lines.rs.

const [TAB, LINE_FEED, FORM_FEED, CARRIAGE_RETURN, SPACE] = [9, 10, 12, 13, 32];

/** The most bytes of white space that an indent or a fault spans. */
const MOST_SPANNED = 1024;

function startLines({ newline, blocks, tabWidth, mostLevels, mostColumns }, bytes) {
  /** A width counts a tab in two ways: `wide` up to the next tab stop, and `narrow` as one. */
  const NO_WIDTH = { wide: 0, narrow: 0 };
  /** The margin, then the open blocks. */
  const levels = [NO_WIDTH];
  let width = NO_WIDTH;
  /** Or "measured", while only skips have followed the indentation, or "afterToken". */
  let phase = "measuring";
  let brackets = 0;
  /** Whether nothing has come since a continuation. */
  let isContinued = false;

  /** Reads the indentation, if there are blocks and this is the start of a line, and gives the position after it. */
  function measure(position) {
    isContinued &&= position === bytes.length;
    for (; phase === "measuring" && position < bytes.length; position++) {
      const { wide, narrow } = width;
      const byte = blocks && bytes[position];
      if (byte === SPACE) width = { wide: wide + 1, narrow: narrow + 1 };
      else if (byte === TAB) width = { wide: wide + tabWidth - (wide % tabWidth), narrow: narrow + 1 };
      else if (byte === FORM_FEED) width = NO_WIDTH;
      else {
        phase = "measured";
        break;
      }
    }
    return position;
  }

  function fault() {
    const top = levels.at(-1);
    if (width.wide > mostColumns) return "too_deep";
    if (width.wide > top.wide) return width.narrow <= top.narrow ? "ambiguous" : levels.length > mostLevels ? "too_deep" : null;
    const level = levels.find(({ wide }) => wide === width.wide);
    return !level ? "unaligned" : level.narrow !== width.narrow ? "ambiguous" : null;
  }

  /** The next indent, dedent or failure before the token at `end`, if there is one. */
  function beginToken(end) {
    if (blocks && phase !== "afterToken") {
      let start = end;
      while (end - start < MOST_SPANNED && [SPACE, TAB].includes(bytes[start - 1])) start--;
      const failure = fault();
      if (failure) return { failure, start, end };
      if (width.wide > levels.at(-1).wide) {
        levels.push(width);
        return { token: blocks.indent, start, end };
      }
      if (width.wide < levels.at(-1).wide) {
        levels.pop();
        return { token: blocks.dedent, start: end, end };
      }
    }
    phase = "afterToken";
    return null;
  }

  /** Hears of a match. False if it is a line break that ends no line. */
  function take(role) {
    if (role === "opening") brackets++;
    if (role === "closing") brackets = Math.max(0, brackets - 1);
    if (role === "continuation") {
      isContinued = true;
      if (phase === "measured" && width.wide === 0) phase = "measuring";
    }
    if (role !== "break") return true;
    if (brackets > 0) return false;
    const hadToken = phase === "afterToken";
    [width, phase] = [NO_WIDTH, "measuring"];
    return hadToken;
  }

  /** The next of the tokens that the end of input stands for. */
  function close() {
    if (brackets > 0 || isContinued) return null;
    if (take("break")) return newline;
    if (levels.length === 1) return null;
    levels.pop();
    return blocks.dedent;
  }

  const hasToken = () => phase === "afterToken";
  /** The line's first token has given way to a skip. */
  const giveWay = () => (phase = "measured");

  return { measure, hasToken, giveWay, beginToken, take, close };
}
