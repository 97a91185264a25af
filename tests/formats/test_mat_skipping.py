"""One variable of a MAT file that is odd or unreadable does not cost the others."""

import io
import shutil
import struct
import subprocess
import zlib

import h5py
import numpy as np
import pytest
from format_checks import mat_bytes, numbers_of, with_notices
from scipy import sparse
from shell_harness import Shell, home  # noqa: F401

from lipsol_shell import FormatError, read
from lipsol_shell.workspace.mat_file import read_variables

MODEL = {"A": np.array([[1.0, 1]]), "b": 4.0, "c": np.array([-2.0, -1]), "ubounds": np.array([3.0, 3])}
ODD = sparse.csc_array(([5.0], [76], [0, 1]), shape=(77, 1))
VERSIONS = ["4", "6", "7", "7.3"]


def with_a_stray_entry(variables, version):
    """The file, with the entry of each ODD moved below its last row."""
    if version == "7.3":
        stream = io.BytesIO(mat_bytes(variables, version))
        with h5py.File(stream, "r+") as file:
            for name in (name for name, value in variables.items() if value is ODD):
                file[name]["ir"][0] = 99
        return stream.getvalue()
    if version == "4":
        return mat_bytes(variables, "4").replace(struct.pack("<2d", 77, 77), struct.pack("<2d", 99, 77))
    head, parts = mat_bytes({}, "6"), []
    for name, value in variables.items():
        part = mat_bytes({name: value}, "6")[len(head) :]
        part = part.replace(struct.pack("<2Hi", 5, 4, 76), struct.pack("<2Hi", 5, 4, 99))
        packed = zlib.compress(part)
        parts.append(part if version == "6" else struct.pack("<II", 15, len(packed)) + packed)
    return head + b"".join(parts)


@pytest.mark.parametrize("version", VERSIONS)
def test_an_unreadable_variable_is_left_out_with_a_notice(read_text, tmp_path, version):
    expected = read_text(mat_bytes(MODEL), "mat")
    model, (notice,) = with_notices(read_text, with_a_stray_entry({"odd": ODD} | MODEL, version), "mat")
    assert numbers_of(model) == numbers_of(expected)
    assert "'odd' cannot be read, and is left out: a sparse matrix has an entry outside its rows" in notice
    variables, notices = with_notices(read_variables, str(tmp_path / "case.mat"))
    assert (variables.keys(), list(notices)) == (MODEL.keys(), [notice])


@pytest.mark.parametrize(
    ("name", "version"),
    [
        *(("ubounds", version) for version in VERSIONS),
        *((name, "7") for name in ("A", "b", "c", "lbounds", "BIG", "LIPSOL_EXTRAS")),
    ],
)
def test_a_part_of_a_model_is_never_left_out(tmp_path, name, version):
    (tmp_path / "m.mat").write_bytes(with_a_stray_entry(MODEL | {name: ODD}, version))
    for reader in read, read_variables:
        with pytest.raises(FormatError, match=f"m.mat: .*damaged.*: in {name}, a sparse matrix has an entry"):
            reader(str(tmp_path / "m.mat"))


def test_nor_is_one_whose_name_is_damaged_too(read_text):
    content = mat_bytes(MODEL, "6").replace(b"\7\0\0\0ubounds", b"\20\0\0\0ubounds")
    with pytest.raises(FormatError, match="damaged"):
        read_text(content, "mat")


def test_a_struct_goes_with_its_unreadable_field(tmp_path):
    (tmp_path / "m.mat").write_bytes(with_a_stray_entry({"s": {"x": 1.0, "y": ODD}, "z": 3.0}, "7"))
    variables, (notice,) = with_notices(read_variables, str(tmp_path / "m.mat"))
    assert (list(variables), "'s' cannot be read" in notice) == (["z"], True)


def test_version_73_with_parts_that_are_missing_or_no_numbers(tmp_path):
    stream = io.BytesIO(mat_bytes({"z": 3.0, "odd": ODD}, "7.3"))
    with h5py.File(stream, "r+") as file:
        del file["odd/jc"]
        file["words"] = np.array([b"no number"])
    (tmp_path / "m.mat").write_bytes(stream.getvalue())
    variables, notices = with_notices(read_variables, str(tmp_path / "m.mat"))
    assert (list(variables), len(notices)) == (["z"], 2)


def test_load_says_what_it_leaves_out_and_the_rest_solves(tmp_path):
    (tmp_path / "work" / "m.mat").write_bytes(with_a_stray_entry(MODEL | {"odd": ODD}, "7"))
    shell = Shell()
    assert "'odd' cannot be read" in shell("load m.mat")
    shell("lipsol")
    assert shell["xsol"].ravel() == pytest.approx([3, 1], abs=1e-6)


@pytest.mark.parametrize("version", ["7", "7.3"])
def test_a_sparse_logical_of_matlab_stays_logical(tmp_path, version):
    stream = io.BytesIO(mat_bytes({"L": ODD.astype(bool)}, version))
    if version == "7.3":
        with h5py.File(stream, "r+") as file:
            file["L"].attrs["MATLAB_class"] = np.bytes_("logical")
    (tmp_path / "m.mat").write_bytes(stream.getvalue())
    loaded = read_variables(str(tmp_path / "m.mat"))["L"]
    assert (loaded.dtype, loaded.nonzero()[0].tolist()) == (bool, [76])


@pytest.mark.skipif(not shutil.which("octave-cli"), reason="Octave is not installed")
@pytest.mark.parametrize("version", ["-v6", "-v7"])
def test_a_sparse_logical_of_octave_is_read(version):
    # `one` and `all3` hold as many row indices as a dense matrix of their size holds entries.
    program = f"""A = sparse([1 0 0 1; 0 0 1 1]) > 0; b = [1; 2]; c = [1; 2; 3; 4]; dense = full(A);
        one = sparse(true); all3 = sparse(true(1, 3)); none = sparse(2, 3) > 0; s.inner = {{A}};
        save {version} m.mat"""
    subprocess.run(["octave-cli", "--norc", "--quiet", "--eval", program], check=True, timeout=120)
    shell, A = Shell(), [[1, 0, 0, 1], [0, 0, 1, 1]]
    assert "left out" not in shell("load m.mat\ninner = s.inner{1};")
    expected = {"inner": A, "one": [[1]], "all3": [[1, 1, 1]], "none": [[0, 0, 0]] * 2}
    for name, entries in expected.items():
        assert (shell[name].dtype, shell[name].toarray().tolist()) == (bool, entries)
    assert shell["dense"].tolist() == read("m.mat").A.toarray().tolist() == A
