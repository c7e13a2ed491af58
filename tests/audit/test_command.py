import json
import subprocess
import sys
from pathlib import Path

import linlay.audit


def test_the_command_says_what_is_proved_or_why_not(cli, tmp_path):
    assert cli("prove", "K7", "-s", 1, "-q", 1, "--method", "any", "-o", "k7").returncode == 1
    done = cli("audit", "k7", "--graph", "K7")
    assert (done.returncode, done.stdout.splitlines()[0]) == (
        0,
        "valid: The graph with 7 vertices and 21 edges has no layout on 1 stack and 1 queue.",
    )
    other = cli("audit", "k7", "--graph", "K6", "--json")
    assert (other.returncode, json.loads(other.stdout)["valid"]) == (1, False)
    missing = cli("audit", "k8")
    assert (missing.returncode, missing.stderr) == (
        2,
        "linlay: error: k8: there is no such folder\n",
    )


def test_the_auditor_works_when_it_is_copied_out_of_linlay(tmp_path):
    (tmp_path / "auditor").symlink_to(Path(sys.modules["linlay.audit"].__file__).parent)
    proof = Path(__file__).parents[1] / "release" / "9621b5f" / "stored" / "k5-proof"
    program = "import sys; sys.modules['linlay'] = None; import auditor; "
    program += "print(auditor.audit(sys.argv[1]).valid)"
    done = subprocess.run([sys.executable, "-c", program, proof], cwd=tmp_path, capture_output=True)
    assert done.stdout.strip() == b"True"
    assert linlay.audit(proof)
