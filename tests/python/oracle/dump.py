"""CPython's tree in the notation of the example's `--dump`."""

import ast
import re
import unicodedata


def dump(value):
    return WRITERS[type(value)](value)


def quote(text):
    return '"' + text.encode("unicode_escape").decode().replace('"', '\\"') + '"'


def real(number):
    return re.sub(r"e\+?(-?)0*", r"e\1", repr(number))


def node_writer(node_class):
    name = node_class.__name__
    if issubclass(node_class, (ast.expr_context, ast.boolop, ast.operator, ast.unaryop, ast.cmpop)):
        return lambda node: name
    opening = ("\n(" if issubclass(node_class, ast.stmt) else "(") + name
    has_position = "lineno" in node_class._attributes
    fields = [field for field in node_class._fields if field not in ("type_comment", "type_ignores")]
    holds_constant = node_class in (ast.Constant, ast.MatchSingleton)

    def write(node):
        words = [opening]
        if has_position:
            words.append(f"{node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset}")
        for field in fields:
            value = getattr(node, field)
            if value is None:
                words.append("None" if holds_constant and field == "value" else "-")
            else:
                words.append(WRITERS[type(value)](value))
        return " ".join(words) + ")"

    return write


WRITERS = {
    list: lambda items: "[" + " ".join([WRITERS[type(item)](item) for item in items]) + "]",
    str: quote,
    bytes: lambda data: "b" + quote(data.decode("latin-1")),
    int: lambda number: str(number) if number < 2**64 else hex(number),
    float: real,
    complex: lambda number: real(number.imag) + "j",
    bool: str,
    type(...): str,
    type(None): lambda _: "-",
} | {
    node_class: node_writer(node_class)
    for node_class in vars(ast).values()
    if isinstance(node_class, type) and issubclass(node_class, ast.AST)
}


def respellings(source):
    """What the example keeps as written, each followed by CPython's form, as both are dumped."""
    text = source.decode(errors="replace")
    lines = []
    for name in sorted(set(re.findall(r"\\N\{([-\w ]+)\}", text))):
        try:
            lines += [quote(f"\\N{{{name}}}")[1:-1], quote(unicodedata.lookup(name))[1:-1]]
        except KeyError:
            pass
    if not unicodedata.is_normalized("NFKC", text):
        for word in sorted(set(re.findall(r"[\w\x80-\U0010ffff]+", text))):
            if not unicodedata.is_normalized("NFKC", word):
                lines += [quote(word), quote(unicodedata.normalize("NFKC", word))]
    return "\n".join(lines)
