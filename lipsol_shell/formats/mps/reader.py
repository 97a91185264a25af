"""From the records of an MPS file to a model."""

import re
from itertools import compress

import numpy as np
from scipy import sparse

from ...model import Matrix, Model, Sense, Vector
from ..decoding import as_utf8
from ..errors import FormatError, listed, quoted
from ..exact_bounds import NamedBounds, model_fields
from ..names import notify_look_alikes
from ..request import Request
from ..source import Source, suggestion
from .bounds import column_bounds, integer_marks
from .records import Records, scan_records
from .rows import FREE, StatedRows, as_read_back
from .sections import find_sections, setting_lines, with_lazy_rows_joined

_SENSE_COMMENT = re.compile(r"^\*[ \t]*SENSE[ \t]*:[ \t]*MAX", re.IGNORECASE | re.MULTILINE)
_SENSE = re.compile("(MIN|MAX)(?:IMI[SZ]E|IMUM)?", re.IGNORECASE)


def read(content: bytes, request: Request) -> Model:
    return _Reader(with_lazy_rows_joined(as_utf8(content)), request).model()


class _Reader:
    def __init__(self, text: bytes, request: Request) -> None:
        self.request = request
        self.source = Source(text, request.path)
        self.sections = find_sections(text, self.source)
        if "ENDATA" not in self.sections:
            cause = (
                f"the file ends inside {list(self.sections)[-1]} with no ENDATA, so it seems to be cut short"
            )
            raise self.source.error(len(text.rstrip()), cause, "If nothing is missing, add the line ENDATA.")
        if "ROWS" not in self.sections:
            raise self.source.error(self.sections["ENDATA"].heading, "the file has no ROWS section")
        self.preamble = self.source.piece(0, self.sections["ROWS"].heading)
        self.scan = scan_records(text, self.sections, self.source)
        self.kinds = self.scan.records["ROWS"]["kind"]
        self.constraints = np.flatnonzero(self.kinds != FREE)

    def model(self) -> Model:
        objective = self._objective_row()
        matrix = self._matrix()
        rhs_records = self._first_set("RHS")
        rhs = self._by_row(rhs_records, "right-hand side", 0.0)
        rows, bound_records = self._rows(rhs, rhs_records), self._first_set("BOUNDS")
        columns = self._columns(bound_records)
        if not self.source.text.isascii():
            notify_look_alikes(self.source, columns.names)
        return Model(
            name=self._name(),
            sense=self._sense(),
            c=self._costs(objective),
            offset=self._constant(rhs_records[rhs_records["target"] == objective]),
            A=matrix[self.constraints],
            integer=integer_marks(bound_records, self.scan.records["COLUMNS"], len(columns.names)),
            **model_fields(rows, columns),
        )

    def _setting(self, keyword: str) -> str:
        return (
            " ".join(setting_lines(self.sections[keyword], self.source)) if keyword in self.sections else ""
        )

    def _setting_error(self, keyword: str, cause: str, fix: str) -> FormatError:
        return self.source.error(self.sections[keyword].heading, cause, fix)

    def _name(self) -> str:
        # Remarks often follow the name, after a wider gap.
        return re.split(r"\s\s|\t| FREE$", self._setting("NAME"), maxsplit=1)[0] or self.request.default_name

    def _sense(self) -> Sense:
        if "OBJSENSE" in self.sections:
            word = self._setting("OBJSENSE")
            if not (sense := _SENSE.fullmatch(word)):
                raise self._setting_error("OBJSENSE", f"{quoted(word)} is not a sense", "Write MAX or MIN.")
            return "max" if sense[1].upper() == "MAX" else "min"
        if self.request.sense is None and (comment := _SENSE_COMMENT.search(self.preamble)):
            self.source.notify(
                len(self.preamble[: comment.start()].encode()),
                "*SENSE:Maximize is only a comment, so the objective is minimised; to maximise it, "
                'use --maximize or sense="max", or add the line OBJSENSE MAX',
            )
        return "min"

    def _objective_row(self) -> int:
        """Its place among all the rows, or -1 if there is none."""
        candidates = {self.scan.row_names[i]: int(i) for i in np.flatnonzero(self.kinds == FREE)}
        if "OBJNAME" not in self.sections:
            return next(iter(candidates.values()), -1)
        name = self._setting("OBJNAME")
        if name not in candidates:
            cause = f"OBJNAME names {quoted(name)}, which is not an N row"
            raise self._setting_error("OBJNAME", cause, suggestion(name, candidates))
        return candidates[name]

    def _matrix(self) -> Matrix:
        """The coefficients of all the rows, the N rows among them."""
        entries, names = self.scan.records["COLUMNS"], self.scan.col_names
        values, rows, columns = entries["value"], entries["target"], entries["owner"]
        if len(infinite := entries["position"][np.isinf(values)]):
            raise self.source.error(infinite[0], "a coefficient must be finite")
        matrix = sparse.csc_array((values, (rows, columns)), shape=(len(self.kinds), len(names)))
        matrix.sum_duplicates()  # Not every release of SciPy has done so by now.
        if matrix.nnz < len(entries):
            raise self._repeat_error(entries, "coefficient")
        if len(resumed := entries[1:][columns[1:] < columns[:-1]]):
            scattered = listed([names[j] for j in np.unique(resumed["owner"])])
            message = f"the lines of {scattered} are not together; each name is read as one column"
            self.source.notify(resumed["position"][0], message)
        return matrix

    def _costs(self, objective: int) -> Vector:
        entries = self.scan.records["COLUMNS"]
        places = np.flatnonzero(entries["target"] == objective)
        costs = np.zeros(len(self.scan.col_names))
        costs[entries["owner"][places]] = entries["value"][places]
        return costs

    def _constant(self, records: Records) -> float:
        if len(records) and np.isinf(records["value"][0]):
            raise self.source.error(records["position"][0], "the objective's constant must be finite")
        return -float(records["value"][0]) if len(records) else 0.0

    def _rows(self, rhs: Vector, rhs_records: Records) -> NamedBounds:
        ranges = self._by_row(self._first_set("RANGES"), "range", np.nan)
        kept = self.constraints
        names = list(compress(self.scan.row_names, (self.kinds != FREE).tolist()))
        rows = NamedBounds(
            "row", names, *StatedRows(self.kinds[kept], rhs[kept], ranges[kept]).bounds(), as_read_back
        )
        rows.restore(self.preamble)
        if (wrong := rows.first_unreachable()) is not None:
            position = rhs_records["position"][rhs_records["target"] == kept[wrong]][-1]
            raise self.source.error(position, rows.unreachable_cause(wrong))
        return rows

    def _columns(self, records: Records) -> NamedBounds:
        names = self.scan.col_names
        bounds = column_bounds(records, self.scan.records["COLUMNS"], names, self.source)
        columns = NamedBounds("column", names, *bounds)
        columns.restore(self.preamble)
        if (wrong := columns.first_unreachable()) is not None:
            position = records["position"][records["target"] == wrong][-1]
            raise self.source.error(position, columns.unreachable_cause(wrong))
        return columns

    def _first_set(self, keyword: str) -> Records:
        records, names = self.scan.records[keyword], self.scan.set_names[keyword]
        if len(names) < 2:
            return records
        self.source.notify(
            records["position"][records["owner"] > 0][0],
            f"{keyword} holds several sets; the first, {quoted(names[0])}, is used, not {listed(names[1:])}",
        )
        first: Records = records[records["owner"] == 0]
        return first

    def _by_row(self, records: Records, what: str, default: float) -> Vector:
        if np.bincount(records["target"]).max(initial=0) > 1:
            raise self._repeat_error(records, what)
        values = np.full(len(self.kinds), default)
        values[records["target"]] = records["value"]
        return values

    def _repeat_error(self, records: Records, what: str) -> FormatError:
        keys = records["owner"].astype(np.int64) * len(self.kinds) + records["target"]
        _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
        index = int(np.argmax(firsts[groups] != np.arange(len(keys))))
        again, first = records[index], records[firsts[groups[index]]]
        column = f"{quoted(self.scan.col_names[again['owner']])} in " if what == "coefficient" else ""
        cause = (
            f"the {what} of {column}row {quoted(self.scan.row_names[again['target']])} is given twice, "
            f"first on line {self.source.line_at(first['position'])}"
        )
        return self.source.error(again["position"], cause, "Keep one of the two.")
