"""Whatever pandas writes is read as the frame's own points, directly or by a flag that is named.

Usage: python tests/peers/frames.py PATH/TO/meshcert [FRAMES [SEED]]
"""

import csv
import json
import random
import re
import shlex
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pandas as pd

NAMES = ["x", "y", "z", "flow rate", "# of cycles", "T (°C)"]
NAMES += ["a#b", "50%", "p/q", "x1", 'd"', "a;b"]
LABELS = ["centre", "low", "high", "min", "max", "A1", "2b", "lot 1", "lot #2", "#1", "#2", "# 3"]
LABELS += ["%a", "//b", "s3://b/1", "a,b", "a;b", 'say "hi"', "it's", "é", "NA", "7", "Total"]
LABELS += ["a // b", "C#"]
ORIENTS = ["split", "records", "index", "columns", "values", "table"]
FLAG = re.compile(r"--transpose|--(?:lines|comment|key|columns) (?:'[^']+'|none|\d[\d.,]*\d)")


def random_index(rows):
    """One of the kinds of index that sorting, sampling and labelling leave behind."""
    kinds = [
        pd.RangeIndex(rows),
        pd.RangeIndex(1, rows + 1, name=random.choice([None, "run"])),
        pd.Index(random.sample(range(rows), rows)),
        pd.Index(random.sample(range(50), rows), name=random.choice([None, "trial", "batch"])),
        pd.Index(random.sample(LABELS, rows), name=random.choice([None, "name"])),
        pd.date_range("2024-01-30", periods=rows),
    ]
    return random.choice(kinds)


def random_frame():
    """A frame, its coordinates, and the flags that its author would think of."""
    dimension = random.randint(2, 3)
    rows = random.randint(6, 8)
    points = [[random.randint(1, 9999) / 10000 for _ in range(dimension)] for _ in range(rows)]
    is_named = random.random() < 0.75
    names = random.sample(NAMES, dimension) if is_named else list(range(dimension))
    frame = pd.DataFrame(points, columns=names, index=random_index(rows))
    extras = {
        "note": random.choices(LABELS, k=rows),
        "tag": [random.choice(["lot #", "#", "s3://b/"]) + str(row) for row in range(rows)],
        "done": random.choices([True, False], k=rows),
        "cost": [random.choice([None, 12.5, 3.25]) for _ in range(rows - 1)] + [None],
    }
    for name in random.sample(sorted(extras), random.randint(0, 2) if is_named else 0):
        frame.insert(random.randint(0, frame.shape[1]), name, extras[name])
    picks = ["--columns", ",".join(names)] if is_named and random.random() < 0.3 else []
    return frame, [[Fraction(str(value)) for value in point] for point in points], picks


def layouts(frame):
    """The name of each layout, its text, and whether that has the names of the columns."""
    for separator in [",", ";", "\t", "|", " "]:
        options = {
            "index": random.random() < 0.6,
            "header": random.random() < 0.8,
            "index_label": random.choice([None, None, False]),
            "decimal": random.choice([".", ".", ","]),
            "quoting": random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
            "float_format": random.choice([None, None, "%.4f", "%.3e"]),
            # Between spaces, an empty cell leaves no trace.
            "na_rep": "NaN" if separator == " " else random.choice(["", "NA"]),
        }
        yield f"to_csv {separator!r}", frame.to_csv(sep=separator, **options), options["header"]
    yield "to_string", frame.to_string(index=random.random() < 0.7), True
    yield "to_markdown", frame.to_markdown(index=random.random() < 0.7), True
    for orient in ORIENTS:
        text = frame.to_json(orient=orient, date_format="iso", indent=random.choice([0, 2]))
        yield f"to_json {orient}", text, orient != "values"
    yield "to_json lines", frame.to_json(orient="records", lines=True, date_format="iso"), True


def read(text, flags):
    """The points, or None after a refusal, and what was said."""
    command = [sys.argv[1], "certify", "points", "-", "--threads", "1", *flags]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode in (0, 2), (text, flags, done.stderr)
    if done.returncode == 2:
        return None, done.stderr
    columns = [column["values"].split() for column in json.loads(done.stdout)["problem"]["columns"]]
    return [list(map(Fraction, point)) for point in zip(*columns, strict=True)], done.stderr


def follows(text, flags, said, points, depth=3):
    """Whether choosing among the flags that refusals name leads to the points."""
    for named in dict.fromkeys(FLAG.findall(said)) if depth else []:
        flag = shlex.split(named)
        kept = flags.copy()
        if flag[0] in kept:
            del kept[kept.index(flag[0]) : kept.index(flag[0]) + len(flag)]
        found, again = read(text, kept + flag)
        if found == points or (not found and follows(text, kept + flag, again, points, depth - 1)):
            return True
    return False


def outcome(layout, frame, text, flags, points):
    found, said = read(text, flags)
    if found == points:
        return "read"
    if found is None:
        return "advised" if follows(text, flags, said, points) else "refused for good"
    # With numbers as the keys of both rows and columns, nothing tells this from the default layout.
    is_undecidable = layout == "to_json index" and frame.columns.dtype == frame.index.dtype == int
    if is_undecidable and "--transpose" in said and read(text, ["--transpose"])[0] == points:
        return "advised"
    return "misread"


frames = int(sys.argv[2]) if len(sys.argv) > 2 else 40
random.seed(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
counts = Counter()
for _ in range(frames):
    frame, points, picks = random_frame()
    for layout, text, has_names in layouts(frame):
        flags = picks if has_names else []
        result = outcome(layout, frame, text, flags, points)
        counts[result] += 1
        if result not in ("read", "advised"):
            print(f"{result}: {layout} {flags}\n{text}\n{read(text, flags)[1]}", file=sys.stderr)
assert set(counts) == {"read", "advised"}, counts
print(f"ok: {counts['read']} tables read directly, and {counts['advised']} by a named flag")
