"""The linear program, in the user's own rows, columns, units and sense."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from itertools import compress
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Vector: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Mask: TypeAlias = NDArray[np.bool_]
Matrix: TypeAlias = "sparse.csc_array[np.float64]"
Sense: TypeAlias = Literal["min", "max"]

_FIELDS = "name sense c offset A row_lower row_upper col_lower col_upper lpp_text".split()  # noqa: SIM905


class Model:
    """min or max c'x + offset, with row_lower <= A x <= row_upper and col_lower <= x <= col_upper.

    Left out, there are no rows, a row has no bounds, and a variable is nonnegative. A single number
    stands for a whole vector of bounds. The arguments are copied. `integer` marks the variables that
    must be whole, which only a solve with integer=True heeds.

    `lpp_text` is the LPP text that the model came from, if any. It keeps what the numbers cannot:
    comments, and coefficients as typed. Where it disagrees with the numbers, the numbers count.
    """

    def __init__(
        self,
        *,
        c: ArrayLike,
        A: Any = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        col_lower: ArrayLike | None = None,
        col_upper: ArrayLike | None = None,
        sense: Sense = "min",
        offset: float = 0.0,
        name: str = "model",
        row_names: Iterable[str] | None = None,
        col_names: Iterable[str] | None = None,
        lpp_text: str | None = None,
        integer: ArrayLike | None = None,
    ) -> None:
        self.name = str(name)
        self.sense: Sense = sense
        self.c = real_vector("c", c)
        self.offset = float(real_vector("offset", offset, 1)[0])
        self.A = _matrix(A, len(self.c))
        rows, columns = self.A.shape
        self.row_lower = real_vector("row_lower", -np.inf if row_lower is None else row_lower, rows)
        self.row_upper = real_vector("row_upper", np.inf if row_upper is None else row_upper, rows)
        self.col_lower = real_vector("col_lower", 0.0 if col_lower is None else col_lower, columns)
        self.col_upper = real_vector("col_upper", np.inf if col_upper is None else col_upper, columns)
        self.lpp_text = lpp_text
        # What the shell's edits have typed since, by the part that each states. See formats/lpp/wording.py.
        self.lpp_edits: Mapping[str, str] = {}
        self._row_names = None if row_names is None else list(map(str, row_names))
        self._col_names = None if col_names is None else list(map(str, col_names))
        self._validate()
        self.integer = integer

    # Default names are made on first use: a million of them cost more than most solves.
    @property
    def row_names(self) -> list[str]:
        if self._row_names is None:
            self._row_names = [f"r{i + 1}" for i in range(self.A.shape[0])]
        return self._row_names

    @row_names.setter
    def row_names(self, names: Iterable[str]) -> None:
        self._row_names = list(names)

    @property
    def col_names(self) -> list[str]:
        if self._col_names is None:
            self._col_names = [f"x{j + 1}" for j in range(self.A.shape[1])]
        return self._col_names

    @col_names.setter
    def col_names(self, names: Iterable[str]) -> None:
        self._col_names = list(names)

    @property
    def integer(self) -> Mask:
        """Once the number of columns has changed, the marks follow the names."""
        if len(self._integer) != len(self.c):
            names = self._names_when_marked or (f"x{j + 1}" for j in range(len(self._integer)))
            marked = set(compress(names, self._integer))
            self.integer = [name in marked for name in self.col_names] if marked else None
        return self._integer

    @integer.setter
    def integer(self, marks: ArrayLike | None) -> None:
        self._integer: Mask = _mask(marks, len(self.c))
        self._names_when_marked = self._col_names

    def replace(self, **changes: Any) -> Model:
        """A checked copy, with the given keywords of the constructor changed."""
        kept = {field: getattr(self, field) for field in _FIELDS}
        kept.update(row_names=self._row_names, col_names=self._col_names)
        copy = Model(**(kept | changes))
        copy.lpp_edits = {} if "lpp_text" in changes else self.lpp_edits
        if "integer" not in changes:
            copy._integer, copy._names_when_marked = self._integer.copy(), self._names_when_marked
            copy.integer = copy.integer
        return copy

    def __copy__(self) -> Model:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        return twin

    def __repr__(self) -> str:
        rows, columns = self.A.shape
        return f"<Model {self.name!r}: {self.sense}, {rows} rows, {columns} columns, {self.A.nnz} nonzeros>"

    def _repr_latex_(self) -> str:
        from .output.rich.tex import algebra

        return algebra(self)

    def _validate(self) -> None:
        rows, columns = self.A.shape
        if self.sense not in ("min", "max"):
            raise ValueError(f"sense must be 'min' or 'max', not {self.sense!r}")
        if not isinstance(self.lpp_text, str | None):
            raise ValueError(f"lpp_text must be a text, not {type(self.lpp_text).__name__}")
        if not math.isfinite(self.offset):
            raise ValueError(f"offset must be finite, not {self.offset}")
        for field, names, size in (
            ("row_names", self._row_names, rows),
            ("col_names", self._col_names, columns),
        ):
            if names is not None and len(names) != size:
                raise ValueError(f"{field} has {len(names)} entries, but A is {rows} by {columns}")
        _refuse("c", self.c, np.isinf(self.c), "a cost must be finite")
        for field in ("row_lower", "col_lower"):
            _refuse(field, getattr(self, field), getattr(self, field) == np.inf, "no value lies above it")
        for field in ("row_upper", "col_upper"):
            _refuse(field, getattr(self, field), getattr(self, field) == -np.inf, "no value lies below it")


def _refuse(field: str, values: Vector, wrong: Mask, reason: str) -> None:
    if np.count_nonzero(wrong):
        index = int(wrong.argmax())
        raise ValueError(f"{field}[{index}] is {values[index]}: {reason}")


def _real_array(field: str, values: ArrayLike) -> Vector:
    try:
        if np.iscomplexobj(values):
            raise ValueError("it is complex")
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{field} must hold real numbers: {error}") from None


def real_vector(field: str, values: ArrayLike, size: int | None = None) -> Vector:
    vector = _real_array(field, values)
    if vector.ndim == 0:
        vector = np.full(1 if size is None else size, vector)
    if vector.ndim != 1 or size not in (None, len(vector)):
        wanted = "a vector" if size is None else f"a vector of {size} entries"
        raise ValueError(f"{field} must be {wanted}, but has shape {vector.shape}")
    _refuse(field, vector, np.isnan(vector), "NaN is not a number that a model can hold")
    return vector


def _mask(marks: ArrayLike | None, size: int) -> Mask:
    if marks is None:
        return np.zeros(size, bool)
    values = real_vector("integer", marks, size)
    _refuse("integer", values, (values != 0) & (values != 1), "a mark is true or false")
    return values.astype(bool)


def intact(field: str, matrix: Any) -> Any:
    """The matrix, once its indices are known to be in range. SciPy's conversions trust them, and crash."""
    kind = matrix.format if bool(sparse.issparse(matrix)) else None
    if kind is None:
        return matrix
    try:
        if kind == "coo":
            return sparse.coo_array((matrix.data, (matrix.row, matrix.col)), matrix.shape)
        if kind == "dia":
            return sparse.dia_array((matrix.data, matrix.offsets), matrix.shape)
        if kind == "lil":
            lengths = [len(row) for row in matrix.rows]
            if len(lengths) != matrix.shape[0] or lengths != [len(row) for row in matrix.data]:
                raise ValueError("its rows and its data differ in length")
        if kind in ("lil", "dok"):
            matrix = matrix.tocsr()
        _check_compressed(matrix)
    except (AttributeError, IndexError, OverflowError, TypeError, ValueError) as error:
        raise ValueError(f"{field} is not a valid sparse matrix: {error}") from None
    return matrix


def _check_compressed(matrix: Any) -> None:
    start, index, data = matrix.indptr, matrix.indices, matrix.data
    block = matrix.blocksize if matrix.format == "bsr" else ()
    lines, across = np.floor_divide(matrix.shape, block or 1)[:: -1 if matrix.format == "csc" else 1]
    if start.dtype.kind != "i" or index.dtype.kind != "i" or data.dtype.kind not in "biuf":
        raise ValueError("indptr and indices must hold signed integers, and data real numbers")
    if start.shape != (lines + 1,) or index.ndim != 1 or data.shape != index.shape + block:
        raise ValueError("indptr, indices and data do not have the sizes that go with its shape")
    if start[0] != 0 or (start[1:] < start[:-1]).any() or start[-1] > len(index):
        raise ValueError("indptr must rise from 0 to the number of entries")
    if ((index[: start[-1]] < 0) | (index[: start[-1]] >= across)).any():
        raise ValueError(f"indices must lie from 0 to {across - 1}")


def _matrix(values: Any, columns: int) -> Matrix:
    """A copy in the form that the kernels rely on: sorted 32-bit indices, no repeats and no stored zeros."""
    values = intact("A", values)
    if not sparse.issparse(values):
        values = _real_array("A", [] if values is None else values)
        if values.shape == (0,):
            values = values.reshape(0, columns)
    if values.dtype.kind == "c":
        raise ValueError("A must hold real numbers: it is complex")
    if values.ndim != 2 or values.shape[1] != columns:
        raise ValueError(f"A must be a matrix of {columns} columns, as c has, but has shape {values.shape}")
    if isinstance(values, np.ndarray) and values.size < 2**31 and np.isfinite(values).all():
        return _compressed(values)
    matrix: Matrix = sparse.csc_array(values, dtype=np.float64, copy=True)
    if max(matrix.nnz, *matrix.shape) >= 2**31:
        raise ValueError("A must have fewer than 2^31 rows, columns and nonzeros")
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    matrix.indices = matrix.indices.astype(np.int32, copy=False)
    matrix.indptr = matrix.indptr.astype(np.int32, copy=False)
    if not np.isfinite(matrix.data).all():
        entry = int(np.isfinite(matrix.data).argmin())
        column = int(np.searchsorted(matrix.indptr, entry, side="right")) - 1
        value = matrix.data[entry]
        raise ValueError(
            f"A[{matrix.indices[entry]}, {column}] is {value}: NaN and infinity are not coefficients"
        )
    return matrix


def _compressed(dense: Vector) -> Matrix:
    """SciPy goes by way of coordinates, which takes longer than a small model's solve."""
    is_entry = dense.T != 0
    starts = np.zeros(len(is_entry) + 1, np.int32)
    is_entry.sum(axis=1).cumsum(out=starts[1:])
    rows = np.broadcast_to(np.arange(len(dense), dtype=np.int32), is_entry.shape)[is_entry]
    return sparse.csc_array((dense.T[is_entry], rows, starts), shape=dense.shape)
