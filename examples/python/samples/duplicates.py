#!/usr/bin/env python3
"""Finds files that have the same content.

Files are grouped by size first, so most of them are never read.
"""

import argparse
import hashlib
import os
import re
import sys
from pathlib import Path

BLOCK = 1 << 16
SIZE = re.compile(r"(\d+)([kmg]?)", re.IGNORECASE)

skipped = 0


def parse_size(text):
    match = SIZE.fullmatch(text)
    if match is None:
        raise argparse.ArgumentTypeError(f"{text} is not a size")
    number, unit = match.groups()
    return int(number) * 1024 ** " kmg".index(unit.lower() or " ")


def walk(root, minimum):
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in names:
            path = Path(folder) / name
            if path.is_file() and not path.is_symlink() \
                    and path.stat().st_size >= minimum:
                yield path


def digest(path):
    state = hashlib.blake2b(person=b"duplicates")
    with open(path, "rb") as file:
        while block := file.read(BLOCK):
            state.update(block)
    return state.digest()


def group(paths, key):
    global skipped
    groups = {}
    for path in paths:
        try:
            groups.setdefault(key(path), []).append(path)
        except OSError as error:
            print(error, file=sys.stderr)
            skipped += 1
    return [found for found in groups.values() if len(found) > 1]


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("roots", nargs="+", type=Path)
    parser.add_argument("--minimum", type=parse_size, default=1,
                        help="leave out files below this size, such as 4k")
    options = parser.parse_args(arguments)

    paths = (p for root in options.roots for p in walk(root, options.minimum))
    wasted = 0
    for candidates in group(paths, lambda path: path.stat().st_size):
        for first, *copies in group(candidates, digest):
            print(first, *copies, sep="\n  = ")
            wasted += first.stat().st_size * len(copies)

    print(f"{wasted:,} bytes could be freed")
    return 1 if skipped else 0


if __name__ == "__main__":
    sys.exit(main())
