"""The sets of inputs. Each yields pairs of a label and a source."""

import ast
import doctest
import os
import random
import subprocess
import textwrap
from pathlib import Path

from mutate import mutate

# The tests whose strings hold code, much of it faulty on purpose.
SYNTAX_TESTS = """ast codeop compile coroutines eof except_star exceptions fstring future genexps
    grammar named_expressions patma positional_only_arg source_encoding string_literals syntax
    tokenize type_comments unicode_identifiers unpack_ex unparse with""".split()

# Larger files take longer to parse, and a mutation tests no more in them.
MAX_MUTATED_BYTES = 12_000


def library_paths():
    paths = Path(os.__file__).parent.rglob("*.py")
    return sorted(path for path in paths if "site-packages" not in path.parts)


def suite_paths():
    listing = subprocess.check_output(["dpkg", "--listfiles", "libpython3.11-testsuite"], text=True)
    return sorted(Path(line) for line in listing.splitlines() if line.endswith(".py"))


def files(paths):
    return ((str(path), path.read_bytes()) for path in paths)


def labelled(sources):
    return ((repr(source), source) for source in dict.fromkeys(sources))


def strings():
    for path in suite_paths():
        if path.stem.removeprefix("test_") not in SYNTAX_TESTS:
            continue
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, bytes):
                yield node.value
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                texts = [node.value, textwrap.dedent(node.value)]
                if ">>> " in node.value:
                    texts += [example.source for example in doctest.DocTestParser().get_examples(node.value)]
                yield from (text.encode(errors="surrogatepass") for text in texts)


def snippets(name):
    """One on each line, with `⏎` for a line break and `␍`, `␉` and `␌` for those controls."""
    lines = (Path(__file__).parent.parent / "snippets" / name).read_text("utf-8").split("\n")
    controls = str.maketrans("⏎␍␉␌", "\n\r\t\f")
    return [line.translate(controls).encode() for line in lines if line and not line.startswith("## ")]


def checked_snippets():
    """Fails if a snippet is in the wrong file, where it may not test what it was written for."""
    for name in "valid.txt", "invalid.txt":
        for source in snippets(name):
            assert is_valid(source) == (name == "valid.txt"), f"{source} is in {name}"
            yield source


def is_valid(source):
    try:
        return bool(ast.parse(source))
    except SyntaxError:
        return False


def mutations(originals, seed, count):
    originals = [(label, source) for label, source in originals if source.strip() and is_valid(source)]
    generator = random.Random(seed)
    for _ in range(count):
        label, source = generator.choice(originals)
        change, mutated = mutate(source, generator)
        yield f"{label}, {change}", mutated


def small_files():
    paths = library_paths() + suite_paths()
    # Most of `encodings` is tables.
    return files(path for path in paths if path.stat().st_size <= MAX_MUTATED_BYTES and path.parent.name != "encodings")


SETS = {
    "library": lambda: files(library_paths()),
    "suite": lambda: files(suite_paths()),
    "strings": lambda: labelled(strings()),
    "snippets": lambda: labelled(checked_snippets()),
    "mutated-files": lambda seed, count: mutations(small_files(), seed, count),
    "mutated-snippets": lambda seed, count: mutations(labelled(snippets("valid.txt")), seed, count),
}
