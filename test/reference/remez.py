"""Writes remez.json: equiripple designs by SciPy, on a grid fine enough to stand for the continuous bands."""

import json
from pathlib import Path

import numpy as np
from scipy.signal import remez

random = np.random.default_rng(14)
cases = []
while len(cases) < 60:
    kind = [None, None, None, "hilbert", "differentiator"][len(cases) % 5]
    n = int(random.integers(8, 90))
    count = 1 if kind else int(random.integers(2, 5))
    gap = random.uniform(3, 7) / n
    low = gap / 2 if kind == "hilbert" else 0
    high = 1 - gap / 2 if kind else 1
    shares = random.uniform(1, 3, count)
    widths = shares / shares.sum() * (high - low - gap * (count - 1))
    if widths.min() < 0.05:
        continue
    starts = low + np.concatenate([[0], np.cumsum(widths + gap)[:-1]])
    f = np.round(np.column_stack([starts, starts + widths]).ravel(), 4)
    ends_in_passband = kind is not None or (n % 2 == 0 and random.random() < 0.5)
    levels = (np.arange(count)[::-1] + ends_in_passband) % 2
    weights = np.round(10 ** random.uniform(0, 1.5, count), 2)
    taps = remez(n + 1, f, levels, weight=weights, type=kind or "bandpass", fs=2, grid_density=512, maxiter=100)
    # SciPy's Hilbert transformer has the opposite sign, and its differentiator's slope is per cycle a sample.
    a = f / 2 if kind == "differentiator" else np.repeat(levels, 2)
    b = -taps if kind == "hilbert" else taps
    case = {"n": n, "f": f.tolist(), "a": a.tolist(), "weights": weights.tolist(), "b": np.round(b, 10).tolist()}
    cases.append(case | ({"type": kind} if kind else {}))

Path(__file__).with_suffix(".json").write_text("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")
