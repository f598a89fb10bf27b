#!/usr/bin/python3
"""Fills the tables of keys in the input reference from the program's schema.

    scripts/input_reference.py build/cosserat docs/input.md --write
"""
import argparse
import json
import re
import subprocess
from pathlib import Path
from typing import Any

TABLE = re.compile(r"^<!-- keys: (\w+) (.*) -->\n(?:\n(?:\|.*\n)+)?", re.MULTILINE)
DESCRIBED_IN_PROSE = {"box", "tensor", "point_material"}


def table(heading: str, topic: dict[str, Any]) -> str:
    """Neighbouring keys that mean the same share a row."""
    rows: list[list[str]] = []
    for key, entry in topic["properties"].items():
        meaning, _, default = entry["description"].partition(" (default: ")
        row = [f"`{key}`", meaning, "required" if key in topic.get("required", ()) else default[:-1]]
        if rows and rows[-1][1:] == row[1:]:
            rows[-1][0] += f", `{key}`"
        else:
            rows.append(row)
    width = 3 if any(row[2] for row in rows) else 2
    return "".join(f"| {' | '.join(row[:width])} |\n" for row in [[heading, "Value", "Default"], ["---"] * 3, *rows])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program")
    parser.add_argument("page", type=Path)
    parser.add_argument("--write", action="store_true", help="change the page, in place of printing it")
    arguments = parser.parse_args()

    topics = json.loads(subprocess.check_output([arguments.program, "schema"]))["definitions"]
    page = arguments.page.read_text()
    if missing := set(topics) - DESCRIBED_IN_PROSE - {name for name, _ in TABLE.findall(page)}:
        raise SystemExit(f"add a line '<!-- keys: TOPIC HEADING -->' to the page for: {', '.join(sorted(missing))}")
    page = TABLE.sub(lambda mark: f"<!-- keys: {mark[1]} {mark[2]} -->\n\n{table(mark[2], topics[mark[1]])}", page)
    if arguments.write:
        arguments.page.write_text(page)
    else:
        print(page, end="")


if __name__ == "__main__":
    main()
