"""Timing, and rows of the result table."""

import time


def seconds(work, budget=1.5, least=1):
    """The best time over the repeats that fit in `budget` seconds."""
    times = []
    while len(times) < least or sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def race(ours, peer, rounds=4):
    """The best time of each, taken in turns so that a slow spell of the machine hits both."""
    times = [(seconds(ours, 0.75), seconds(peer, 0.75)) for _ in range(rounds)]
    return tuple(map(min, zip(*times, strict=True)))


def duration(value):
    return f"{value * 1000:.3g} ms" if value < 1 else f"{value:.3g} s"


def row(work, ours="", peer="", result="", target="", is_met=None):
    return work, ours, peer, result, target, {None: "", True: "yes", False: "**no**"}[is_met]


def faster(work, ours, peer_name, peer, target):
    ratio = peer / ours
    result = f"{ratio:,.0f}× faster" if ratio > 20 else f"{ratio:.1f}× faster"
    peer_text = f"{peer_name}, {duration(peer)}"
    return row(work, duration(ours), peer_text, result, f"≥ {target:,}×", bool(ratio >= target))


def at_most(work, ours, peer_name, peer, target):
    ratio = ours / peer
    peer_text, result = f"{peer_name}, {duration(peer)}", f"{ratio:.2f}× its time"
    return row(work, duration(ours), peer_text, result, f"≤ {target}×", bool(ratio <= target))


def within(work, error, peer_name, target):
    return row(work, "", peer_name, f"{error:.2%} off", f"≤ {target:.1%}", bool(error <= target))


def worst(times):
    """The name, and the pair of our time and the peer's, with the highest ratio."""
    name, pair = max(times.items(), key=lambda item: item[1][0] / item[1][1])
    return name.replace("_", " "), pair
