"""Run a command, and write its CPU seconds and its peak megabytes to a file.

A process inherits its parent's peak, so the parent must be as small as this one.
"""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    report, *command = sys.argv[1:]
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    Path(report).write_text(f"{usage.ru_utime + usage.ru_stime} {megabytes}")
    sys.exit(bool(status))
