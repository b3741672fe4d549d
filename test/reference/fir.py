"""Writes fir.json: FIR designs by SciPy, by Octave's signal package and by mpmath.

Run it from this folder with a Python that has SciPy and mpmath, and with `octave` on the PATH.
"""

import json
import subprocess
import warnings

import mpmath as mp
import numpy as np
import scipy
from scipy import optimize, signal

warnings.simplefilter("ignore")
rng = np.random.default_rng(2026)
mp.mp.dps = 60


def numbers(values):
    return [float(f"{float(value):.15g}") for value in values]


def frequencies(count):
    """Ascending frequencies inside (0, 1), none very close to another."""
    steps = np.cumsum(rng.uniform(0.3, 1, count + 1))
    return [round(float(f), 4) for f in steps[:-1] / steps[-1]]


def octave(expressions):
    script = "pkg load signal;" + "".join(f'printf("%.17g ", {e}); printf("\\n");' for e in expressions)
    lines = subprocess.run(["octave", "-q"], input=script, capture_output=True, text=True).stdout.splitlines()
    assert len(lines) == len(expressions)
    return [numbers(line.split()) for line in lines]


def windows():
    for length in [1, 2, 3, 8, 31, 64]:
        for ours, theirs in [("rectwin", "boxcar"), ("bartlett", "bartlett")]:
            yield ours, [length], signal.get_window(theirs, length, fftbins=False)
        for name in ["hann", "hamming", "blackman"]:
            for periodic in [False, True]:
                yield name, [length, {"periodic": periodic}], signal.get_window(name, length, fftbins=periodic)
        yield "hanning", [length], signal.windows.hann(length + 2)[1:-1]
        for beta in [0, 0.5, 8.6, 29.9, 30.1, 400]:
            yield "kaiser", [length, beta], signal.windows.kaiser(length, beta)
        for fraction in [0, 0.3, 1]:
            yield "tukeywin", [length, fraction], signal.windows.tukey(length, fraction)
        for attenuation in [20, 60, 140]:
            yield "chebwin", [length, attenuation], signal.windows.chebwin(length, attenuation)


def fir1():
    for _ in range(60):
        wn, passes_dc, scale = frequencies(rng.integers(1, 6)), bool(rng.integers(2)), bool(rng.integers(2))
        n = int(rng.integers(10, 70))
        n += n % 2 if (len(wn) % 2 == 0) == passes_dc else 0
        shapes = ["low", "stop", "DC-1"] if passes_dc else ["high", "bandpass", "DC-0"]
        options = {"type": shapes[min(len(wn), 3) - 1], "scale": scale}
        yield "fir1", [n, wn, options], signal.firwin(n + 1, wn, pass_zero=passes_dc, scale=scale)


def fir2():
    for case in range(40):
        n, odd = int(rng.integers(4, 70)), case % 4 == 3
        f = [0, *frequencies(rng.integers(1, 5)), 1]
        if case % 5 == 0:
            f.insert(1, f[1])
        m = numbers(rng.uniform(0, 2, len(f)).round(3))
        m[0] *= not odd
        m[-1] *= (n % 2 == 1) == odd
        options = {"type": "differentiator"} if odd else {}
        yield "fir2", [n, f, m, options], signal.firwin2(n + 1, f, m, nfreqs=513, antisymmetric=odd)
    f, m = [0, 0.5, 0.5, 1], [1, 1, 0, 0]
    yield "fir2", [30, f, m, {"points": 64}], signal.firwin2(31, f, m, nfreqs=65)


def band_problem():
    """One to four sloped bands, with gaps narrow enough for double-precision peers."""
    inner = [edge for centre in frequencies(rng.integers(0, 4)) for edge in (centre - 0.02, centre + 0.02)]
    f = numbers([0, *inner, 1])
    return f, numbers(rng.uniform(0, 1, len(f)).round(2)), numbers(rng.uniform(0.5, 20, len(f) // 2).round(1))


def firls_scipy():
    for _ in range(40):
        n, (f, a, w) = 2 * int(rng.integers(1, 50)), band_problem()
        yield "firls", [n, f, a, {"weights": w}], signal.firls(n + 1, f, a, weight=w)


def by_octave():
    cases = []
    for _ in range(10):
        n, (f, a, w) = 2 * int(rng.integers(2, 30)), band_problem()
        cases.append(("firls", [n, f, a, {"weights": w}], f"firls({n}, {f}, {a}, {w})"))
        n, f = int(rng.integers(4, 60)), [0, *frequencies(3), 1]
        m = numbers([*rng.uniform(0, 1, 4).round(2), 0])
        cases.append(("fir2", [n, f, m], f"fir2({n}, {f}, {m})"))
    return [(name, args, taps) for (name, args, _), taps in zip(cases, octave([case[2] for case in cases]))]


def exact_firls(n, f, a, weights, kind, relative):
    """The normal equations at 60 digits, with every integral taken numerically."""
    offset = mp.mpf(1) / 2 if n % 2 else int(kind is not None)
    ts = [k + offset for k in range(int(n / 2 - offset) + 1)]
    wave = mp.sin if kind else mp.cos
    rule = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(5, 200)
    rows, targets = [], []
    for band, weight in enumerate(weights):
        low, high, start, end = (mp.mpf(x) for x in (*f[2 * band : 2 * band + 2], *a[2 * band : 2 * band + 2]))
        panels = int(n * (high - low) / 12) + 1
        for panel in range(panels):
            for x, width in rule:
                along = (panel + (x + 1) / 2) / panels
                at = low + along * (high - low)
                root = mp.sqrt(weight * width * (high - low) / (2 * panels))
                root /= at / 2 if relative and (start or end) else 1
                rows.append([root * wave(t * mp.pi * at) for t in ts])
                targets.append(root * (start + along * (end - start)))
    columns = list(zip(*rows))
    gram = mp.matrix([[mp.fdot(p, q) for q in columns] for p in columns])
    c = mp.lu_solve(gram, mp.matrix([mp.fdot(p, targets) for p in columns]))
    taps = [mp.mpf(0)] * (n + 1)
    for t, value in zip(ts, c):
        half = (-value if kind == "hilbert" else value) / 2
        taps[int(n / 2 - t)] += half
        taps[int(n / 2 + t)] += -half if kind else half
    return taps, mp.pi * mp.fsum((mp.fdot(row, c) - target) ** 2 for row, target in zip(rows, targets))


def firls_exact():
    for gap in [0.03, 0.1, 0.2]:
        for n in [30, 31, 90, 91]:
            for kind, f, a, relative in [
                (None, [0, 0.3, 0.3 + gap, 1], [1, 0.8, 0, 0], False),
                ("hilbert", [gap / 2, 0.6, 0.6 + gap, 1], [1, 1, 0, 0], False),
                ("differentiator", [0, 0.4, 0.4 + gap, 1], [0, 0.4, 0, 0], True),
                ("differentiator", [0, 1 - gap / 2], [0, 2], False),
            ]:
                weights = [1, 7][: len(f) // 2]
                taps, error = exact_firls(n, f, a, weights, kind, relative)
                options = {"weights": weights, "relative": relative, **({"type": kind} if kind else {})}
                yield {"args": [n, f, a, options], "taps": numbers(taps), "squaredError": float(error)}


def kaiserord():
    for _ in range(40):
        f, attenuation = frequencies(2), float(rng.uniform(15, 140))
        length, beta = signal.kaiserord(attenuation, f[1] - f[0])
        yield {"f": f, "dev": 10 ** (-attenuation / 20), "n": length - 1, "beta": beta}


def nyquist_minimax():
    """The least peak error of an M-th band filter, as a linear programme on a fine grid."""
    for n, m, rolloff in [(22, 4, 0.4), (38, 4, 0.15), (46, 3, 0.2)]:
        edges = [0, (1 - rolloff) / m, (1 + rolloff) / m, 1]
        f = np.r_[np.linspace(*edges[:2], 2000), np.linspace(*edges[2:], 4000)]
        rows = np.cos(np.pi * np.outer(f, [k for k in range(n // 2 + 1) if k % m]))
        target, ones = (f <= edges[1]) - 1 / m, np.ones((len(f), 1))
        cost = np.r_[np.zeros(rows.shape[1]), 1]
        best = optimize.linprog(cost, np.block([[rows, -ones], [-rows, -ones]]), np.r_[target, -target], bounds=(None, None))
        yield {"n": n, "m": m, "f": edges, "delta": best.fun}


def calls(cases):
    return [{"name": name, "args": args, "result": numbers(result)} for name, args, result in cases]


reference = {
    "madeWith": {"scipy": scipy.__version__, "mpmath": mp.__version__},
    "windows": calls(windows()),
    "fir1": calls(fir1()),
    "fir2": calls(fir2()),
    "firls": calls(firls_scipy()),
    "octave": calls(by_octave()),
    "firlsExact": list(firls_exact()),
    "kaiserord": list(kaiserord()),
    "nyquistMinimax": list(nyquist_minimax()),
}
with open("fir.json", "w") as file:
    json.dump(reference, file, separators=(",", ":"))
    file.write("\n")
