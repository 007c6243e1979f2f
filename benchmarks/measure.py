"""The cost of one Sphinx build, in a process of its own."""

import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

# The child measures itself. On Linux, getrusage would count the memory of the process that started it.
_CHILD = """
import json, os, re, sys, time
from sphinx.cmd.build import main
status = main(sys.argv[1:])
peak = float("nan")
if os.path.exists("/proc/self/status"):
    peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 2**10
elif sys.platform == "darwin":
    import resource
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
print(json.dumps([time.process_time(), peak]))
sys.exit(status)
"""


class Cost(NamedTuple):
    seconds: float
    peak_mib: float


def build(source: Path, out: Path) -> Cost:
    """Build as HTML. A warning is an error, so that no build is fast by failing."""
    command = [sys.executable, "-c", _CHILD, "-q", "-W", "-b", "html", str(source), str(out)]
    done = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", errors="replace")
    if done.returncode:
        sys.exit(f"the build of {source} failed:\n{done.stderr[-2000:]}")
    return Cost(*json.loads(done.stdout.splitlines()[-1]))
