"""A drawing of proved values."""

import base64
import os
from dataclasses import dataclass, field

from ._files import FilePath, write_atomically
from .errors import InputError

# Endings that promise another format than SVG.
OTHER_FORMATS = (".pdf", ".png", ".eps", ".jpg", ".jpeg")


@dataclass(frozen=True)
class Figure:
    """What `Proof.plot` draws. A notebook shows it, and `svg` is the text of its file."""

    svg: str = field(repr=False)
    notices: tuple[str, ...] = ()

    def save(self, path: FilePath) -> None:
        """Writes the SVG. After an `OSError` or Ctrl-C, any old file is as it was."""
        if os.fsdecode(path).lower().endswith(OTHER_FORMATS):
            raise InputError(
                "figures are written as SVG; save FILE.svg, and convert that with a tool such as "
                "rsvg-convert"
            )
        write_atomically(path, self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        # As an image, since two SVGs that stand in one page would share their clipping paths.
        data = base64.b64encode(self.svg.encode()).decode()
        return f'<img src="data:image/svg+xml;base64,{data}" alt="A figure of meshcert">'
