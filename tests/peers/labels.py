"""GitHub's own Markdown parser shows each label of an audit as typed, and links its URL rightly.

Usage: python tests/peers/labels.py PATH/TO/meshcert
"""

import html
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote

import cmarkgfm

URLS = [
    "https://example.org/~ada/_notes_?a=1&b=2#table-1",
    "https://example.org/wiki/Lattice_(group)",
    "http://example.org/*a*/$1/[2]",
]
PIECES = [*URLS, "https://a.org/", "www.a.org/", "&lt;", "<b>", "a", "1", *"\\`*_[]()|~$#&<>!.:; "]
CLAIM = '[[claim]]\nlabel = {}\ndesign = "a"\nquantity = "periodic_mesh_ratio"\nat_most = "99"\n'


def rendered(labels):
    """The HTML of the first cell of each claim's row."""
    with tempfile.TemporaryDirectory() as folder:
        claims = Path(folder, "claims.toml")
        design = '[design.a]\nkind = "nested"\nfamily = "korobov"\nd = 2\n'
        claims.write_text(design + "".join(CLAIM.format(json.dumps(text)) for text in labels))
        command = [sys.argv[1], "audit", claims, "--update", "--format", "markdown"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    page = cmarkgfm.github_flavored_markdown_to_html(done.stdout)
    return re.findall(r"<td>(L\d+ .*?)</td>", page)


random.seed(1)
texts = [f"see ({url})." for url in URLS]
texts += ["".join(random.choices(PIECES, k=random.randint(1, 8))) for _ in range(900)]
labels = [f"L{number} {text}".strip() + " ." for number, text in enumerate(texts)]
cells = rendered(labels)
for label, cell in zip(labels, cells, strict=True):
    assert html.unescape(re.sub(r"</?a\b[^>]*>", "", cell)) == label, (label, cell)
    for target, shown in re.findall(r'<a href="([^"]*)">(.*?)</a>', cell):
        assert unquote(html.unescape(target)).endswith(html.unescape(shown)), (label, cell)
for url, cell in zip(URLS, cells, strict=False):
    assert f">{html.escape(url)}</a>" in cell, (url, cell)
print(f"ok: {len(labels)} labels stay text")
