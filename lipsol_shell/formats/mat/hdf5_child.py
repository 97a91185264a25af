"""A program that reads a MAT file of version 7.3 from its input and writes it as version 5."""

import io
import sys
from typing import Any

import h5py
import numpy as np

from ..errors import FormatError
from .arrays import Array, Budget, sparse_matrix, text_of
from .version5 import saved
from .version73 import REFUSED

_NUMERIC = {"double", "single", "logical", *(f"{u}int{bits}" for u in ("", "u") for bits in (8, 16, 32, 64))}
# A struct, which the reader of version 5 reports and leaves out.
_UNUSABLE = {"unusable": 0}


def _member(group: Any, name: str) -> Any:
    """HDF5 can point into other files on the disk, which no MAT file does."""
    if isinstance(group.get(name, getlink=True), h5py.HardLink):
        member = group[name]
        if not (isinstance(member, h5py.Dataset) and (member.external or member.is_virtual)):
            return member
    raise FormatError("this MAT file refers to data outside itself")


def _stored(dataset: Any, budget: Budget) -> Array:
    budget.spend(dataset.size * dataset.dtype.itemsize)
    return np.asarray(dataset[()])


def _numbers(dataset: Any, budget: Budget) -> Array:
    stored = _stored(dataset, budget)
    return budget.doubles(stored["real"], stored["imag"]) if stored.dtype.names else budget.doubles(stored)


def _sparse(group: Any, budget: Budget) -> Any:
    starts = _stored(_member(group, "jc"), budget).ravel()
    shape = int(np.ravel(group.attrs["MATLAB_sparse"])[0]), len(starts) - 1
    budget.spend_on_sparse(shape)
    if "data" not in group:
        return sparse_matrix(np.zeros(0), np.zeros(0, int), starts, shape)
    rows = _stored(_member(group, "ir"), budget).ravel()
    return sparse_matrix(_numbers(_member(group, "data"), budget).ravel(), rows, starts, shape)


def _variable(member: Any, budget: Budget) -> Any:
    kind = member.attrs.get("MATLAB_class", "double")
    kind = kind.decode() if isinstance(kind, bytes) else str(kind)
    if isinstance(member, h5py.Group):
        return _sparse(member, budget) if "MATLAB_sparse" in member.attrs else _UNUSABLE
    if kind != "char" and kind not in _NUMERIC:
        return _UNUSABLE
    if member.attrs.get("MATLAB_empty", 0):  # the dataset then holds the size
        shape = tuple(int(side) for side in _stored(member, budget).ravel())
        values = np.zeros(0).reshape(shape)
    else:
        values = np.atleast_2d(_numbers(member, budget).T)
    if kind == "char":
        return text_of(values) if values.ndim == 2 else _UNUSABLE
    return values != 0 if kind == "logical" else values


def main() -> None:
    budget = Budget()
    try:
        with h5py.File(io.BytesIO(sys.stdin.buffer.read()), "r") as file:
            variables = {name: _variable(_member(file, name), budget) for name in file if name[0] != "#"}
    except FormatError as error:
        sys.stdout.buffer.write(error.cause.encode())
        sys.exit(REFUSED)
    sys.stdout.buffer.write(saved(variables, is_packed=False))


if __name__ == "__main__":
    main()
