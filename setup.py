"""What pyproject.toml cannot state: the kernels, and the top-level folders that install as subpackages."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

TOP_LEVEL_FOLDERS = ["commands", "config", "lppdir", "matdir", "mpsdir"]
# Sums and maxima vectorise only if the compiler may reorder them and take them as finite.
# The readers, presolve and the check keep strict arithmetic.
REORDERED_SUMS = {"_cholesky", "_newton", "_point"}
CHECKED = os.environ.get("LIPSOL_CHECKED_KERNELS") == "1"


def kernel(source: Path) -> Extension:
    flags = []
    if sys.platform != "win32":
        flags = ["-O3", "-g0", "-fno-wrapv", "-fno-math-errno", "-fno-trapping-math"]
        if source.stem in REORDERED_SUMS:
            flags += ["-fassociative-math", "-fno-signed-zeros", "-ffinite-math-only"]
    return Extension(".".join(source.with_suffix("").parts), [source.as_posix()], extra_compile_args=flags)


setup(
    packages=find_packages(include=["lipsol_shell*"]) + [f"lipsol_shell.{f}" for f in TOP_LEVEL_FOLDERS],
    package_dir={"lipsol_shell": "lipsol_shell"} | {f"lipsol_shell.{f}": f for f in TOP_LEVEL_FOLDERS},
    ext_modules=cythonize(
        [kernel(source) for source in sorted(Path("lipsol_shell").rglob("*.pyx"))],
        build_dir="build/checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
