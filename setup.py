"""What pyproject.toml cannot state: the kernels, and the top-level folders that install as subpackages."""

import gc
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

TOP_LEVEL_FOLDERS = ["commands", "config", "lppdir", "matdir", "mpsdir"]
CHECKED = os.environ.get("LIPSOL_CHECKED_KERNELS") == "1"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": False,
    "optimize.unpack_method_calls": False,
}
GENERATED = Path("build", "checked" if CHECKED else "cython")
# Cython's memoryviews and argument parsing, which would otherwise be two thirds of each kernel's C.
SHARED = "lipsol_shell._cython_runtime"

FLAGS = ["-g0", "-fno-wrapv", "-fno-math-errno", "-fno-trapping-math"]
# The readers, presolve, the simplex method and the check round alike on every processor.
STRICT = ["-O2", "-ffp-contract=off"]
# Sums and maxima vectorise only if the compiler may reorder them and take them as finite.
VECTORISED = ["-O3", "-fassociative-math", "-fno-signed-zeros", "-ffinite-math-only"]
OPTIMISATION = {"cholesky": VECTORISED, "newton": VECTORISED, "point": VECTORISED, "cython_runtime": ["-O1"]}

# A helper of Cython's that handles Python objects. Inlining these takes a third of the compiler's time.
HELPER = re.compile(r"^ *static CYTHON_INLINE\s(?=[^(\n]*\s?__Pyx_\w+\()", re.MULTILINE)
# A constructor, or the set-up of a module. Without a loop of its own it is not worth optimising.
RUN_ONCE = re.compile(
    r"^static [^(\n;=]*\b(__pyx_p[fw]_\w*init__|__pyx_pymod_exec|__Pyx_modinit|__Pyx_Init)\w*"
    r"\([^;{]*\)\s*\{.*?^\}",
    re.MULTILINE | re.DOTALL,
)
LOOP = re.compile(r"for \(__pyx_t|while \(1")
ATTRIBUTES = """\
#define LIPSOL_HELPER __attribute__((noinline, unused))
#ifdef __clang__
#define LIPSOL_RUN_ONCE
#else
#define LIPSOL_RUN_ONCE __attribute__((optimize("O0")))
#endif
"""


def with_cold_code_marked(source: Path) -> Path:
    code = HELPER.sub("static LIPSOL_HELPER ", source.read_text("utf-8"))
    code = RUN_ONCE.sub(lambda f: f[0] if LOOP.search(f[0]) else f"LIPSOL_RUN_ONCE {f[0]}", code)
    marked = source.with_suffix(".marked.c")
    marked.write_text(ATTRIBUTES + code, "utf-8")
    return marked


class BuildKernels(build_ext):
    """One thread turns the kernels into C, which Cython does faster in one process. The others compile it."""

    def build_extensions(self) -> None:
        self.force = True  # Times of files cannot show that the flags or the compiler changed.
        gc.disable()  # It would take a quarter of Cython's time.
        if not getattr(self.compiler, "initialized", True):  # MSVC would do it in two threads at once.
            self.compiler.initialize(self.plat_name)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            builds = [pool.submit(self.compile, each, self.translated(each)) for each in self.extensions]
        for build in builds:
            build.result()

    def translated(self, kernel: Extension) -> Path:
        source = kernel.sources
        if kernel.name == SHARED:
            source = [str(GENERATED / "_cython_runtime.c")]
            GENERATED.mkdir(parents=True, exist_ok=True)
        (translated,) = cythonize(
            Extension(kernel.name, source),
            build_dir=None if kernel.name == SHARED else str(GENERATED),
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED,
            c_line_in_traceback=False,
            force=True,
            quiet=True,
        )
        return Path(translated.sources[0])

    def compile(self, kernel: Extension, source: Path) -> None:
        # The launcher shows this line.
        number, name = self.extensions.index(kernel) + 1, kernel.name.rpartition("._")[2]
        print(f"kernel {number} of {len(self.extensions)}: {name}\n", end="", flush=True)
        if self.compiler.compiler_type != "msvc":
            source = with_cold_code_marked(source)
            kernel.extra_compile_args = FLAGS + OPTIMISATION.get(name, STRICT)
        stated, kernel.sources = kernel.sources, [source.as_posix()]
        self.build_extension(kernel)
        kernel.sources = stated


def kernels() -> list[Extension]:
    """The largest come first, so that no core is left waiting for one at the end."""
    if os.environ.get("LIPSOL_KERNELS_IN_PLACE") == "1":  # The launcher builds them while it installs.
        return []
    sources = sorted(Path("lipsol_shell").rglob("*.pyx"), key=lambda source: (-size_of(source), source))
    named = [Extension(".".join(source.with_suffix("").parts), [source.as_posix()]) for source in sources]
    return [Extension(SHARED, []), *named]


def size_of(source: Path) -> int:
    text = source.read_text("utf-8")
    parts = re.findall(r'^include "(.+)"', text, re.MULTILINE)
    return len(text) + sum(size_of(source.with_name(part)) for part in parts)


setup(
    packages=find_packages(include=["lipsol_shell*"]) + [f"lipsol_shell.{f}" for f in TOP_LEVEL_FOLDERS],
    package_dir={"lipsol_shell": "lipsol_shell"} | {f"lipsol_shell.{f}": f for f in TOP_LEVEL_FOLDERS},
    ext_modules=kernels(),
    cmdclass={"build_ext": BuildKernels},
)
