"""`python -m tallyroll` runs the program, for when its folder is not on the PATH."""

import os
import subprocess
import sys

from ._program import program_path

if __name__ == "__main__":
    command = [str(program_path()), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process with another.
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
