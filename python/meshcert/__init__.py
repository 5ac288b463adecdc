"""Proves how well a point design fills space, in any dimension, and checks such proofs.

Every `Proof` has passed the checker, which works in exact arithmetic.
"""

from typing import TYPE_CHECKING

from ._audit import Audit, Claim, audit
from ._certify import certify_kronecker, certify_lattice, certify_nested, certify_points, design
from ._enclosure import Enclosure
from ._figure import Figure
from ._native import VERSION
from ._proof import Proof, verify
from .errors import Error, InputError, Notice, Rejected

__version__ = VERSION

__all__ = [
    "Audit",
    "Claim",
    "Enclosure",
    "Error",
    "Figure",
    "InputError",
    "Notice",
    "Proof",
    "Rejected",
    "Sampler",
    "audit",
    "certify_kronecker",
    "certify_lattice",
    "certify_nested",
    "certify_points",
    "design",
    "verify",
]

# The command and the worker start without SciPy and NumPy, which are imported where they are used.
if TYPE_CHECKING:
    from ._sampler import Sampler
else:

    def __getattr__(name: str) -> object:
        if name != "Sampler":
            raise AttributeError(f"module 'meshcert' has no attribute {name!r}")
        from ._sampler import Sampler

        return Sampler

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
