import pytest

from lipsol_shell import read


@pytest.fixture
def read_text(tmp_path):
    """Reads a model from text or bytes, through a file with the given ending."""

    def reading(content, ending, **options):
        path = tmp_path / f"case.{ending}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read(path, **options)

    return reading
