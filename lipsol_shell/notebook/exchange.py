"""The cells' workspace as Python sees it."""

from collections.abc import Iterator, MutableMapping
from copy import deepcopy
from dataclasses import replace
from typing import Any

from .. import check
from ..analysis.answer import Answer
from ..errors import did_you_mean
from ..model import Model, real_vector
from ..solution import Solution
from ..workspace.matlab_view import history_variables
from ..workspace.state import Workspace
from .cells import the_runner
from .conversion import from_python, is_name, to_python


class SharedWorkspace(MutableMapping[str, Any]):
    """The variables of the %lipsol cells by name, with their `model` and `solution`. All pass as copies."""

    __slots__ = ()  # So workspace.x = 1 is an error, and not a value that no cell sees.

    @property
    def model(self) -> Model | None:
        """The model, with whatever has been assigned to A, b and c. `undo` takes back an assignment to it."""
        model = _state().stated_model
        return model and model.replace()

    @model.setter
    def model(self, model: Model) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"workspace.model must be a Model, not {type(model).__name__}.")
        _change(_state().with_new_model(model.replace()))

    @property
    def solution(self) -> Solution | None:
        """That of `model`. None until it is solved, and after it changes. One that is assigned is checked."""
        return deepcopy(_state().solution)

    @solution.setter
    def solution(self, solution: Solution) -> None:
        if not isinstance(solution, Solution):
            raise TypeError(f"workspace.solution must be a Solution, not {type(solution).__name__}.")
        state = _state().with_assignments_applied()
        if state.model is None:
            raise ValueError("There is no model yet. Assign workspace.model first.")
        answer = Answer(state.model, _checked(state.model, solution))
        _change(state.with_answer(answer).assigned(history_variables([])))

    def __getitem__(self, name: str) -> Any:
        self._require(name)
        return to_python(_state().variables[name])

    def __setitem__(self, name: str, value: Any) -> None:
        if not is_name(name):
            raise ValueError(
                f"{name!r} is a keyword or no name. A name is a letter, then letters, digits or _."
            )
        _change(_state().assigned({name: from_python(value, name)}))

    def __delitem__(self, name: str) -> None:
        self._require(name)
        _change(_state().cleared([name]))

    def __contains__(self, name: object) -> bool:
        return name in _state().variables

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(_state().variables))

    def __len__(self) -> int:
        return len(_state().variables)

    def clear(self) -> None:
        _change(_state().cleared(list(self)))

    def __repr__(self) -> str:
        return f"<workspace with {_state().summary}; variables: {' '.join(self) or 'none'}>"

    def _require(self, name: str) -> None:
        if name not in self:
            raise KeyError(f"There is no variable {name!r}.{did_you_mean(str(name), self)}")


def _state() -> Workspace:
    return the_runner().session.workspace


def _change(workspace: Workspace) -> None:
    session = the_runner().session
    session.workspace = workspace
    session.commit()


def _checked(model: Model, solution: Solution) -> Solution:
    """Through the gate again, since it may be another model's. Its basis is unchecked, so it goes."""
    if solution.is_integer:
        raise ValueError("The bound of a search cannot be checked without the search. Run %lipsol intsol")
    if solution.status not in ("optimal", "infeasible", "unbounded"):
        raise ValueError(f"The solution has no verdict to check: its status is {solution.status}.")
    rows, columns = model.A.shape
    if (len(solution.row_duals), len(solution.x)) != (rows, columns):
        raise ValueError("The solution belongs to another model: their sizes differ.")
    sizes = {
        "optimal": {"x": columns, "row_duals": rows},
        "unbounded": {"x": columns, "ray": columns},
        "infeasible": {} if solution.ray is None else {"ray": rows},
    }[solution.status]
    proof: dict[str, Any] = {
        field: real_vector(f"solution.{field}", getattr(solution, field), size)
        for field, size in sizes.items()
    }
    if (verdict := check.verdict(model, check.Claim(solution.status, **proof, is_last_resort=True))) is None:
        raise ValueError(f"The solution does not show the workspace's model to be {solution.status}.")
    return replace(verdict, iterations=solution.iterations, seconds=dict(solution.seconds))
