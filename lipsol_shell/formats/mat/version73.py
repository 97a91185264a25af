"""MAT files of version 7.3, which are HDF5.

The HDF5 library can crash or loop on a damaged file, so a child process turns the file into version 5.
"""

import json
import os
import subprocess
import sys
from importlib.metadata import version
from importlib.util import find_spec

from ...releases import objection_to
from ..errors import FormatError
from ..packing import MIB
from . import version5
from .arrays import Contents, Unreadable, damaged

REFUSED = 3
_SECONDS_TO_START = 15
_SECONDS_PER_MIB = 2


def contents(content: bytes) -> Contents:
    if find_spec("h5py") is None:
        fix = "Install it with: pip install h5py. Or save the file again in Matlab, with: save NAME -v7"
        raise FormatError("reading a MAT file of version 7.3 needs the package h5py", fix=fix)
    if objection := objection_to("h5py", version("h5py")):
        raise FormatError("reading a MAT file of version 7.3 needs a later h5py", fix=objection)
    # The child finds this package where we did, and loads no plugins that a file may ask for.
    settings = {
        "PYTHONPATH": os.pathsep.join(sys.path),
        "HDF5_PLUGIN_PRELOAD": "::",
        "OPENBLAS_NUM_THREADS": "1",
    }
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", f"{__package__}.hdf5_child"],
            input=content,
            capture_output=True,
            timeout=_SECONDS_TO_START + _SECONDS_PER_MIB * len(content) / MIB,
            env=os.environ | settings,
        )
    except subprocess.TimeoutExpired:
        raise damaged("the HDF5 library does not get to its end") from None
    if child.returncode == REFUSED:
        raise FormatError(child.stdout.decode(errors="replace"))
    if child.returncode:
        raise damaged("the HDF5 library cannot read it")
    faults, _, converted = child.stdout.partition(b"\n")
    unreadable = {name: Unreadable(fault) for name, fault in json.loads(faults).items()}
    return version5.contents(converted) | unreadable
