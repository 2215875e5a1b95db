"""`python -m benchmarks [TOPIC ...]` prints a Markdown table."""

import importlib
import sys

TOPICS = [
    "assessment",
    "calibration",
    "confidence",
    "overhaul",
    "problems",
    "storage",
    "live",
    "fleet",
    "gateways",
    "links",
    "corrosion",
    "comparison",
    "deadlines",
    "register",
    "follow_up",
    "whole_line",
    "cracks",
]

print("| Work | Ours | Peer | Result | Target | Met |\n|---|---|---|---|---|---|")
for topic in sys.argv[1:] or TOPICS:
    for row in importlib.import_module(f"benchmarks.{topic}").run():
        print(f"| {' | '.join(row)} |", flush=True)
