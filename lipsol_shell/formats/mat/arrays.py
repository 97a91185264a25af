"""What the readers of all MAT versions share: checked arrays, and a limit on their total size."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..errors import FormatError
from ..packing import LARGEST_FILE, too_large

Array: TypeAlias = NDArray[Any]
Variable: TypeAlias = "Array | sparse.csc_array[Any] | str"
_Value = TypeVar("_Value")

# A row or column of a sparse matrix takes no room in the file, but several numbers in a model.
_BYTES_PER_LINE = 64


class Unusable(NamedTuple):
    """Stands for a variable that is not a matrix or a text."""

    kind: str


class Unreadable(NamedTuple):
    """Stands for a variable whose content makes no sense."""

    fault: str


Contents: TypeAlias = "dict[str, Variable | Unusable | Unreadable]"


class DamageError(FormatError):
    fault: str


def damaged(fault: str) -> FormatError:
    error = DamageError(f"this MAT file is damaged or cut short: {fault}", fix="Save or copy it again.")
    error.fault = fault
    return error


def unless_damaged(read: Callable[..., _Value], *arguments: Any) -> _Value | Unreadable:
    """Keeps the damage inside one variable from ending the whole file."""
    try:
        return read(*arguments)
    except DamageError as error:
        return Unreadable(error.fault)


class Budget:
    """Counts bytes before they are allocated, since a few bytes of a file can declare any size."""

    def __init__(self) -> None:
        self.left = LARGEST_FILE

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise too_large(LARGEST_FILE)

    def spend_on_sparse(self, shape: tuple[int, ...]) -> None:
        if len(shape) != 2 or min(shape) < 0:
            raise damaged("a sparse matrix has an impossible size")
        self.spend(_BYTES_PER_LINE * max(shape))

    def doubles(self, real: Array, imaginary: Array | None = None) -> Array:
        """Matlab stores whole doubles as small integers, whose arithmetic would wrap around."""
        if imaginary is not None and imaginary.shape != real.shape:
            raise damaged("the two parts of a complex matrix differ in size")
        self.spend(real.size * (8 if imaginary is None else 16))
        with np.errstate(invalid="ignore"):
            values = real.astype(np.float64 if imaginary is None else np.complex128)
            if imaginary is not None:
                values.imag = imaginary
        return values


def sparse_matrix(values: Array, rows: Array, starts: Array, shape: tuple[int, int]) -> Variable:
    """SciPy trusts its index arrays, so they are checked first."""
    if rows.dtype.kind not in "iu" or starts.dtype.kind not in "iu" or len(starts) != shape[1] + 1:
        raise damaged("the indices of a sparse matrix do not fit its size")
    count = int(starts[-1])
    if starts[0] != 0 or (starts[1:] < starts[:-1]).any() or count > min(len(rows), len(values)):
        raise damaged("the columns of a sparse matrix do not fit its entries")
    rows = rows[:count]
    if count and (rows.min() < 0 or rows.max() >= shape[0]):
        raise damaged("a sparse matrix has an entry outside its rows")
    matrix = sparse.csc_array((values[:count], rows.astype(np.int32), starts.astype(np.int32)), shape=shape)
    matrix.sum_duplicates()
    if matrix.nnz < count:
        raise damaged("a sparse matrix has an entry twice")
    return matrix


def text_of(codes: Array) -> str:
    """A matrix of character codes as text, a line for each row."""
    if not codes.size:
        return ""
    if not ((codes >= 0) & (codes <= 0x10FFFF)).all():
        raise damaged("a text holds a code that is no character")
    lines = np.pad(codes.astype("<u4"), ((0, 0), (0, 1)), constant_values=ord("\n"))
    text = lines.tobytes().decode("utf-32-le", "surrogatepass")[:-1]
    # Matlab keeps a rare character as two codes.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
