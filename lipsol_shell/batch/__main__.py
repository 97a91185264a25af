"""How the shell's `runbg` starts its process."""

import sys

from .runbg import main

if __name__ == "__main__":
    sys.exit(main(is_detached=True))
