"""Norms, inverses and factorizations."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
import scipy.linalg

from ..errors import ExpressionError
from ..limits import require_room
from ..operators import left_divide
from ..values import Full, Value, flat, full, is_sparse, numeric, real_scalar, stored, word_of
from .registry import Shelf

function = Shelf("Linear algebra")
function.add("linsolve", "linsolve(A, b) is A \\ b.", left_divide)


def _square(x: Full) -> Full:
    if x.shape[0] != x.shape[1]:
        raise ExpressionError("Matrix must be square.")
    return x


@function
def norm(x: Value, kind: Value | None = None) -> Any:
    """norm(A, p) is the p-norm of a vector. For a matrix, p is 1, 2, Inf or 'fro'. It is 2 unless given."""
    named = {"fro": "fro", "inf": np.inf}.get(word_of(kind))
    order: Any = 2 if kind is None else named or real_scalar(kind, "The norm, unless 'fro' or 'inf',")
    array = numeric(x)
    largest = abs(stored(array)).max(initial=0)
    if largest == 0 or not np.isfinite(largest):
        return largest
    # Scaling by a power of two is exact, and keeps the squares from overflowing.
    scale = np.ldexp(0.5, np.frexp(largest)[1])
    if order == "fro":
        return scale * np.linalg.norm(stored(array).ravel() / scale)
    if 1 in array.shape:
        return scale * np.linalg.norm(flat(array) / scale, order) if order else np.count_nonzero(flat(array))
    if order not in (1, 2, np.inf):
        raise ExpressionError("The only matrix norms available are 1, 2, Inf and 'fro'.")
    if is_sparse(array) and order != 2:
        return abs(array).sum(axis=0 if order == 1 else 1).max()
    return np.linalg.norm(full(array), order)


@function
def inv(x: Full) -> Any:
    """inv(A) is the inverse. To solve a system, A \\ b is better."""
    if not np.isfinite(_square(x)).all():
        return np.full(x.shape, np.nan) if x.size > 1 else 1 / x
    try:
        return scipy.linalg.inv(x)
    except np.linalg.LinAlgError:
        warnings.warn("Matrix is singular to working precision.", stacklevel=1)
        return np.full(x.shape, np.inf)


@function
def det(x: Full) -> Any:
    """det(A) is the determinant."""
    return scipy.linalg.det(_square(x), check_finite=False)


@function
def trace(x: Full) -> Any:
    """trace(A) is the sum of the diagonal."""
    return _square(x).trace()


@function
def rank(x: Full, tolerance: float | None = None) -> Any:
    """rank(A, tol) counts the singular values above tol."""
    return np.linalg.matrix_rank(np.asarray_chkfinite(x), tolerance) if x.size else 0


@function
def cond(x: Full, order: float = 2) -> Any:
    """cond(A, p) is the condition number in the p-norm."""
    return np.linalg.cond(np.asarray_chkfinite(x), order)


@function
def rcond(x: Full) -> Any:
    """rcond(A) is 1/cond(A, 1): near 0 for a nearly singular matrix."""
    return 1 / np.linalg.cond(_square(x), 1)


@function
def pinv(x: Full, tolerance: float | None = None) -> Any:
    """pinv(A, tol) is the Moore-Penrose pseudoinverse."""
    return scipy.linalg.pinv(x, atol=tolerance)


@function
def orth(x: Full) -> Any:
    """orth(A) is an orthonormal basis of the range."""
    return scipy.linalg.orth(x)


@function
def cross(x: Full, y: Full) -> Any:
    """cross(x, y) is the cross product of two vectors of length 3."""
    if x.size != 3 or y.size != 3:
        raise ExpressionError("The arguments must be vectors of length 3.")
    return np.cross(flat(x), flat(y)).reshape(x.shape if x.shape == y.shape else (1, 3))


@function
def chol(x: Full, side: str = "upper", *, outputs: int) -> Any:
    """R = chol(A) has R'*R = A, and chol(A, 'lower') is R'. [R, p] = chol(A) has p > 0 if it fails."""
    if side not in ("upper", "lower"):
        raise ExpressionError("The triangle must be 'upper' or 'lower'.")
    factorize: Any = scipy.linalg.get_lapack_funcs("potrf", (_square(x),))
    factor, failed_at = factorize(x, lower=side == "lower")
    if failed_at and outputs < 2:
        raise ExpressionError("Matrix must be positive definite.")
    return (factor[: failed_at - 1, : failed_at - 1] if failed_at else factor), failed_at


@function
def lu(x: Full, *, outputs: int) -> Any:
    """[L, U, P] = lu(A) has L*U = P*A. With two outputs, L*U = A."""
    order, lower, upper = scipy.linalg.lu(x)
    if outputs < 2:
        return scipy.linalg.lu_factor(x)[0]
    return (lower, upper, order.T) if outputs > 2 else (order @ lower, upper)


@function
def qr(x: Full, economy: Value | None = None, *, outputs: int) -> Any:
    """[Q, R] = qr(A) has Q*R = A, and [Q, R, P] = qr(A) has Q*R = A*P. qr(A, 0) is the economy size."""
    require_room(max(x.shape), max(x.shape) if economy is None else 1)
    factorize: Any = scipy.linalg.qr
    q, r, *order = factorize(x, mode="full" if economy is None else "economic", pivoting=outputs > 2)
    if outputs > 2:
        return q, r, np.eye(x.shape[1])[:, order[0]] if economy is None or word_of(economy) else order[0] + 1
    return (q, r) if outputs == 2 else r


@function
def svd(x: Full, economy: Value | None = None, *, outputs: int) -> Any:
    """svd(A) gives the singular values, and [U, S, V] = svd(A) has U*S*V' = A. Also svd(A, 'econ')."""
    if outputs < 2:
        return scipy.linalg.svdvals(x)[:, None]
    is_full = economy is None or (not word_of(economy) and x.shape[0] <= x.shape[1])
    require_room(max(x.shape), max(x.shape) if is_full else 1)
    u, values, vh = scipy.linalg.svd(x, is_full, lapack_driver="gesvd")
    return u, scipy.linalg.diagsvd(values, u.shape[1], vh.shape[0]), vh.conj().T


@function
def eig(x: Full, *, outputs: int) -> Any:
    """eig(A) gives the eigenvalues, and [V, D] = eig(A) has A*V = V*D."""
    is_symmetric = np.array_equal(_square(x), x.conj().T)
    values, vectors = scipy.linalg.eigh(x, lower=False, driver="ev") if is_symmetric else np.linalg.eig(x)
    return (vectors, np.diag(values)) if outputs > 1 else values[:, None]
