"""Peak memory of reading and solving a file, as a whole process, beside HiGHS's HiPO.

scripts/in-environment --dev python benchmarks/memory.py FILE...
"""

import sys
from pathlib import Path

from processes import run_python

OURS = """
import sys
from lipsol_shell import read, solve
assert solve(read(sys.argv[1])).status == "optimal"
"""
HIPO = """
import sys, highspy, highspy_extras
highs = highspy.Highs()
for option in ("output_flag", False), ("solver", "hipo"), ("run_crossover", "off"):
    highs.setOptionValue(*option)
highs.readModel(sys.argv[1])
highs.run()
assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
"""

if __name__ == "__main__":
    print(f"{'file':20}{'LIPSOL MB':>10}{'HiPO MB':>10}{'ratio':>8}")
    for path in map(Path, sys.argv[1:]):
        ours, theirs = (run_python(program, path.resolve())[1] for program in (OURS, HIPO))
        print(f"{path.name:20}{ours:10.0f}{theirs:10.0f}{ours / theirs:8.2f}")
