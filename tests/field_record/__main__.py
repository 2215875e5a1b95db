"""Play many sequences, and print the faults and the counts.

python -m tests.field_record --minutes 5              on the pure register
python -m tests.field_record --minutes 5 --port 8131  on a server that it starts and stops
python -m tests.field_record --seed 17                one sequence
"""

import argparse
import contextlib
import itertools
import sys
import time
from collections import Counter

from tests.field_record.http_driver import HttpDriver
from tests.field_record.pure_driver import PureDriver
from tests.field_record.sequences import play
from tests.live import Server


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--seed", type=int, default=0, help="the first")
    parser.add_argument("--minutes", type=float, default=0)
    parser.add_argument("--port", type=int)
    asked = parser.parse_args()
    counts = Counter(misplaced=0, silent=0, nag=0, wrong_id=0, failed_sequences=0)
    with Server(port=asked.port) if asked.port else contextlib.nullcontext() as server:
        end = time.monotonic() + 60 * asked.minutes
        for seed in itertools.count(asked.seed):
            outcome = play(seed, HttpDriver(server.send, f"s{seed}") if server else PureDriver())
            counts.update(outcome.counts, failed_sequences=int(bool(outcome.faults)))
            if outcome.faults or not asked.minutes:
                print(outcome, end="\n\n", flush=True)
            if time.monotonic() > end:
                break
    for name, count in sorted(counts.items()):
        print(f"{name:32}{count:8,}")
    return bool(counts["failed_sequences"])


if __name__ == "__main__":
    sys.exit(main())
