"""One random change to a source: a token or a line is removed, inserted, replaced or re-indented."""

import functools
import io
import keyword
import token
import tokenize

VOCABULARY = [
    *keyword.kwlist,
    *keyword.softkwlist,
    *sorted(token.EXACT_TOKEN_TYPES),
    *"( ) [ ] { } , : = * . x 0 1.5 2j 'a' b'a' f'{a}' \" ' \\ #".split(),
    "\n",
    "\\\n",
]


@functools.cache
def tokenized(source):
    """The lines, and the tokens that lie within one line."""
    lines = io.StringIO(source.decode(errors="surrogateescape"), newline="").readlines()
    readable = (line.encode(errors="replace").decode().rstrip("\r\n") + "\n" for line in lines)
    try:
        tokens = list(tokenize.generate_tokens(readable.__next__))
    except (tokenize.TokenError, SyntaxError):
        # `tokenize` does not take a byte-order mark in a text.
        tokens = []
    is_visible = lambda item: item.string.strip() and item.type != token.COMMENT
    return lines, [item for item in tokens if is_visible(item) and item.start[0] == item.end[0]]


def mutate(source, generator):
    """Gives the change in words, and the new source."""
    lines, tokens = tokenized(source)
    chosen = generator.choice(tokens) if tokens else None
    index = chosen.start[0] - 1 if chosen else 0
    line = lines[index]
    if chosen and generator.random() < 0.7:
        start, end = chosen.start[1], chosen.end[1]
        new = generator.choice([generator.choice(VOCABULARY), generator.choice(tokens).string])
        new = generator.choice([new, f" {new} "])
        start, end, new = generator.choice([(start, end, ""), (start, start, new), (end, end, new), (start, end, new)])
        changed = line[:start] + new + line[end:]
    else:
        indentation = generator.choice([" ", "    ", "\t", "\f"])
        changed = generator.choice(
            ["", generator.choice(lines) + line, indentation + line, line.removeprefix(indentation), line.lstrip(" \t")]
        )
    mutated = "".join([*lines[:index], changed, *lines[index + 1 :]])
    return f"line {index + 1} as {changed!r}", mutated.encode(errors="surrogateescape")
