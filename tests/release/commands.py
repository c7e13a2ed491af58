"""The exit status and JSON keys of each command.

Run with a release, as ``python -m release.commands``, it writes commands.json.
"""

import json
import subprocess
import sys
import tempfile

from release.interface import key_paths

COMMANDS = """
check K4 -s 1 -q 1 -o k4.json
check K5 -s 2
check Q6 -s 2 -q 1 --time-limit 0
verify K4 k4.json
verify K5 k4.json
number K5 --kind mixed
number K4 --kind track
number Q6 --time-limit 0
minimize K5 -s 2 -j 1
minimize K5 -s 2 -j 1 --engine cp-sat
gap K5 -s 2 --order input -j 1
heuristic K5 -s 1 -q 1
enumerate K4 -s 2 --limit 1
enumerate K4 -s 2 --forced
explain K5 -s 2
explain K4 -s 2
prove K5 -s 2 -o proof
prove K4 -s 2 -o none --method any
audit proof
audit proof --graph K6
info petersen
batch check K4 K5 -s 2 -j 1 -o rows.jsonl
gadgets k8
reduce two-stack K4 -o reduced.dot
check K4 -s 1 --engine nonesuch
"""


def outcomes():
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for line in COMMANDS.strip().splitlines():
            words = [sys.executable, "-P", "-m", "linlay", *line.split(), "--json"]
            run = subprocess.run(words, cwd=folder, capture_output=True, text=True)
            found[line] = [
                f"exit {run.returncode}",
                *sorted(key_paths(json.loads(run.stdout or "0"))),
            ]
    return found


if __name__ == "__main__":
    print(
        "{\n"
        + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in outcomes().items())
        + "\n}"
    )
