"""Writes a set of inputs to standard output, each with what `ast.parse` makes of it.

Usage: main.py SET [SEED COUNT]. `Case` in ../cpython.rs reads the records.
"""

import ast
import gc
import sys
import warnings

import inputs
from dump import dump, respellings

# Inputs that docs/python.md lists as exceptions are left out.
UNKNOWN_NAME = "unknown Unicode character name"
OTHER_CODEC = b"# coding: cp949"


def main(name, *numbers):
    assert sys.version_info[:2] == (3, 12), f"this is Python {sys.version}"
    warnings.simplefilter("ignore")
    # Trees have no cycles, and looking for some would take a third of the time.
    gc.set_threshold(1_000_000)
    for label, source in inputs.SETS[name](*map(int, numbers)):
        if source.startswith(OTHER_CODEC):
            continue
        try:
            verdict = dump(ast.parse(source)), respellings(source)
        except (SyntaxError, ValueError) as error:
            if UNKNOWN_NAME in str(error):
                continue
            verdict = "", ""
        fields = [label.encode(), source, *(text.encode() for text in verdict)]
        header = " ".join(str(len(field)) for field in fields) + "\n"
        sys.stdout.buffer.write(header.encode() + b"".join(fields))


main(*sys.argv[1:])
