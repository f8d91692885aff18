"""For `test --stream`: hands each instance to a program as plain text, and its answer back."""

import json
import subprocess
import sys

for line in sys.stdin:
    instance = json.loads(line)
    rows = [(len(instance["points"]), instance["k"]), *instance["points"]]
    text = "".join(f"{first} {second}\n" for first, second in rows)
    printed = subprocess.check_output(sys.argv[1:], input=text, text=True)
    print(json.dumps({"centers": [int(word) - 1 for word in printed.split()]}), flush=True)
