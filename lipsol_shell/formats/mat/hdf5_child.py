"""A program that reads a MAT file of version 7.3 from its input and writes it as version 5.

A line of JSON comes first, with the fault of each variable that it could not read.
"""

import io
import json
import sys
from typing import Any

import h5py
import numpy as np

from ..errors import FormatError
from .arrays import Array, Budget, Unreadable, sparse_matrix, text_of, unless_damaged
from .version5 import saved
from .version73 import REFUSED

_NUMERIC = {"double", "single", "logical", *(f"{u}int{bits}" for u in ("", "u") for bits in (8, 16, 32, 64))}
# A struct, which the reader of version 5 reports and leaves out.
_UNUSABLE = {"unusable": 0}


def _member(group: Any, name: str) -> Any:
    """HDF5 can point into other files on the disk, which no MAT file does."""
    if (link := group.get(name, getlink=True)) is None:
        raise KeyError(name)
    if isinstance(link, h5py.HardLink):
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


def _sparse(group: Any, is_logical: bool, budget: Budget) -> Any:
    starts = _stored(_member(group, "jc"), budget).ravel()
    shape = int(np.ravel(group.attrs["MATLAB_sparse"])[0]), len(starts) - 1
    budget.spend_on_sparse(shape)
    if "data" not in group:
        rows, values = np.zeros(0, int), np.zeros(0)
    else:
        rows, values = _stored(_member(group, "ir"), budget), _numbers(_member(group, "data"), budget)
    return sparse_matrix((values != 0 if is_logical else values).ravel(), rows.ravel(), starts, shape)


def _variable(member: Any, budget: Budget) -> Any:
    kind = member.attrs.get("MATLAB_class", "double")
    kind = kind.decode() if isinstance(kind, bytes) else str(kind)
    if isinstance(member, h5py.Group):
        return _sparse(member, kind == "logical", budget) if "MATLAB_sparse" in member.attrs else _UNUSABLE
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


def _variable_or_fault(file: Any, name: str, budget: Budget) -> Any:
    try:
        return unless_damaged(_variable, _member(file, name), budget)
    except FormatError:
        raise
    except (OSError, LookupError, TypeError, ValueError, AttributeError):
        return Unreadable("the HDF5 library finds no matrix there")


def main() -> None:
    budget = Budget()
    try:
        with h5py.File(io.BytesIO(sys.stdin.buffer.read()), "r") as file:
            found = {name: _variable_or_fault(file, name, budget) for name in file if name[0] != "#"}
    except FormatError as error:
        sys.stdout.buffer.write(error.cause.encode())
        sys.exit(REFUSED)
    faults = {name: value.fault for name, value in found.items() if isinstance(value, Unreadable)}
    variables = {name: value for name, value in found.items() if name not in faults}
    sys.stdout.buffer.write(json.dumps(faults).encode() + b"\n")
    sys.stdout.buffer.write(saved(variables, is_packed=False))


if __name__ == "__main__":
    main()
