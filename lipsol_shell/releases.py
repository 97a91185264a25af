"""The releases of optional libraries that are known not to work here.

pip enforces an extra's bounds only when that extra is asked for, so a library that was there before may be
any release. A test keeps these bounds in step with pyproject.toml.
"""

import re
from typing import Literal, NamedTuple


class Bound(NamedTuple):
    relation: Literal[">=", "<"]
    release: str
    reason: str


BOUNDS = {
    "cvxpy": Bound(
        ">=", "1.7.1", "earlier releases can drop the variables' bounds, and so change the optimum"
    ),
    "h5py": Bound(">=", "3.11", "earlier releases do not work with NumPy 2"),
    "scikit-sparse": Bound("<", "0.5", "later releases have another interface to CHOLMOD"),
}


def objection_to(library: str, version: str) -> str | None:
    """Why this version of the library is refused, and what to install. None if it will do."""
    relation, release, reason = BOUNDS[library]
    if (_numbers(version) >= _numbers(release)) == (relation == ">="):
        return None
    wanted = f"{release} or later" if relation == ">=" else f"below {release}"
    return (
        f"LIPSOL needs {library} {wanted}, and {version} is installed: {reason}. "
        f'Install it with: pip install "{library}{relation}{release}"'
    )


def _numbers(version: str) -> list[int]:
    """A suffix such as rc1 or .dev0 counts as the release that it leads to."""
    return [int(digits) for digits in re.findall(r"\d+", re.split(r"[^\d.]", version)[0])]
