"""Writes iir.json: reference values for IIR design, fitting and the simple filters.

Run it with a Python that has SciPy and mpmath, and with Octave's signal package on the PATH.
"""

import json
import subprocess
from pathlib import Path

import mpmath as mp
import numpy as np
from scipy import optimize, signal

rng = np.random.default_rng(20)
SHAPES = ["low", "high", "bandpass", "stop"]


def short(x):
    return float(f"{x:.4g}")


def log_uniform(low, high):
    return short(np.exp(rng.uniform(np.log(low), np.log(high))))


def upper(roots):
    """One root of each conjugate pair, and the real ones."""
    return [[float(r.real), float(r.imag)] for r in map(complex, roots) if r.imag >= -1e-13 * abs(r)]


def roots_of(z, p, k):
    return {"zeros": upper(z), "poles": upper(p), "gain": float(k)}


def edges(count, analog):
    while True:
        found = np.sort(rng.uniform(0.02, 0.98, count))
        if count == 1 or np.diff(found).min() > 0.02:
            scale = log_uniform(1e-2, 1e5) if analog else 1
            return [short(edge * scale) for edge in found]


def octave(code):
    """The rows of numbers that `code` prints with show()."""
    start = "pkg load signal; show = @(x) printf('%s\\n', sprintf('%.17g ', x));"
    text = subprocess.run(["octave", "-q"], input=start + code, capture_output=True, text=True, check=True).stdout
    return [[float(word) for word in line.split()] for line in text.splitlines()]


def designs():
    for i in range(200):
        name = ["butter", "cheby1", "cheby2", "ellip", "besself"][i % 5]
        shape, analog = SHAPES[i // 5 % 4], i // 20 % 2 == 1
        n, rp, rs = int(rng.integers(1, 13)), log_uniform(0.01, 3), log_uniform(30, 120)
        wn = edges(1 + (shape in SHAPES[2:]), analog)
        wn = wn if len(wn) == 2 else wn[0]
        args = {"cheby1": [n, rp, wn], "cheby2": [n, rs, wn], "ellip": [n, rp, rs, wn]}.get(name, [n, wn])
        design = getattr(signal, name.replace("besself", "bessel"))
        zpk = design(*args, btype=shape, analog=analog, output="zpk")
        yield {"name": name, "args": args, "options": {"type": shape, "analog": analog}, **roots_of(*zpk)}


def orders():
    for i in range(200):
        shape, analog = SHAPES[i % 4], i // 4 % 2 == 1
        e = edges(4 if shape in SHAPES[2:] else 2, analog)
        wp, ws = (e[0], e[1]) if len(e) == 2 else ([e[0], e[3]], e[1:3])
        wp, ws = (wp, ws) if shape in ("low", "stop") else (ws, wp)
        args = [wp, ws, log_uniform(0.01, 3), log_uniform(10, 120)]
        found = [f(*args, analog=analog)[0] for f in (signal.buttord, signal.cheb1ord, signal.cheb2ord, signal.ellipord)]
        yield {"args": args, "type": shape, "analog": analog, "orders": [int(n) for n in found]}


def elliptic_functions():
    mp.mp.dps = 50
    for m in [0, 1e-20, 1e-9, 0.01, 0.3, 0.5, 0.9, 0.999, 1 - 1e-8, 1 - 1e-15]:
        points = [short(u) for u in rng.uniform(-12, 12, 6)]
        yield {
            "m": m, "k": float(mp.ellipk(m)), "e": float(mp.ellipe(m)), "points": points,
            **{f: [float(mp.re(mp.ellipfun(f, u, m=m))) for u in points] for f in ("sn", "cn", "dn")},
            "incomplete": [float(mp.ellipf(u, m)) for u in points],
        }


def elliptic_prototypes():
    """The textbook form, with the complex function cd, at 80 digits."""
    mp.mp.dps = 80
    for n, rp, rs in [(2, 1e-16, 40), (7, 1e-12, 200), (30, 0.5, 30), (25, 0.001, 300), (12, 3, 10), (60, 0.1, 150), (1, 1, 2)]:
        ep, es = (mp.sqrt(10 ** (mp.mpf(db) / 10) - 1) for db in (rp, rs))
        m1 = (ep / es) ** 2
        m = mp.mfrom(q=mp.qfrom(m=m1) ** (mp.mpf(1) / n))
        v = mp.ellipf(mp.atan(1 / ep), 1 - m1) / (n * mp.ellipk(m1))
        cd = lambda u: mp.ellipfun("cd", u * mp.ellipk(m), m=m)
        places = [mp.mpf(i) / n for i in range(1, n + 1, 2)]
        zeros = [1j / (mp.sqrt(m) * cd(u)) for u in places if u < 1]
        poles = [1j * cd(u - 1j * v) for u in places]
        yield {"args": [n, rp, rs], "zeros": upper(zeros), "poles": upper(poles),
               "k1": float(ep / es), "k": float(mp.sqrt(m))}


def bessel_prototypes():
    """Roots of the exact polynomial, by Newton's method at 400 digits from SciPy's."""
    mp.mp.dps = 400
    for n in [1, 2, 5, 12, 25, 50, 84]:
        p = [mp.factorial(2 * n - k) / (2 ** (n - k) * mp.factorial(k) * mp.factorial(n - k)) for k in range(n, -1, -1)]
        poles = [mp.mpc(pole) for pole in signal.besselap(n, "delay")[1]]
        for _ in range(4):
            poles = [s - mp.fdiv(*mp.polyval(p, s, derivative=True)) for s in poles]
        yield {"n": n, "norm": "delay", "poles": upper(poles)}
    for n in [1, 4, 9, 20]:
        yield {"n": n, "norm": "magnitude", "poles": upper(signal.besselap(n, "mag")[1])}


def transformations():
    for i in range(50):
        name = ["lp2lp", "lp2hp", "lp2bp", "lp2bs", "bilinear"][i % 5]
        some = lambda pairs, real: [
            *(complex(short(x), s * short(y)) for x, y in rng.uniform([-2, 0.1], [0.5, 2], (pairs, 2)) for s in (1, -1)),
            *(short(x) for x in rng.uniform(-3, -0.1, real))]
        pairs, real = rng.integers(0, 3), rng.integers(1, 3)
        zpk = some(rng.integers(0, pairs + 1), rng.integers(0, real + 1)), some(pairs, real), short(rng.normal())
        args = [log_uniform(0.5, 20) for _ in range(2 if name.startswith("lp2b") else 1)]
        yield {"name": name, "from": roots_of(*zpk), "args": args, **roots_of(*getattr(signal, name + "_zpk")(*zpk, *args))}


def impulse_invariance():
    """The sum of partial fractions, at 300 digits."""
    mp.mp.dps = 300
    cases = [("butter", [27, 1.63], 1), ("butter", [40, 2], 100), ("cheby1", [21, 0.5, 1.57], 1),
             ("cheby2", [8, 40, 2.2], 1), ("ellip", [5, 0.5, 40, 1.57], 1), ("ellip", [11, 0.1, 90, 30], 48000),
             ("cheby1", [8, 1, [100, 120]], 8000), ("butter", [5, 300], 10), ("cheby2", [6, 50, 900], 1000)]
    for name, args, fs in cases:
        btype = "bandpass" if isinstance(args[-1], list) else "low"
        z, p, k = getattr(signal, name)(*args, btype=btype, analog=True, output="zpk")
        z, p = [mp.mpc(r) for r in z], [mp.mpc(r) for r in p]
        residues = [k * mp.fprod(a - b for b in z) / mp.fprod(a - b for b in p if b is not a) for a in p]
        edge = np.max(args[-1]) / fs / np.pi
        f = [min(short(edge * x), 1) for x in (0, 0.5, 0.9, 1, 1.2, 2)] + [0.77, 1]
        h = [(k if len(z) == len(p) else 0)
             + mp.fsum(r / fs / (1 - mp.exp(a / fs) * mp.expjpi(-x)) for r, a in zip(residues, p)) for x in f]
        yield {"name": name, "args": args, "fs": fs, "f": f, "response": [[float(x.real), float(x.imag)] for x in h]}


def convolution_matrix(x, first, count):
    return np.column_stack([np.r_[np.zeros(k), x][: len(x)] for k in range(first, first + count)])


def time_fits():
    """Prony's and Steiglitz and McBride's equations, solved by NumPy."""
    for _ in range(12):
        nb, na = int(rng.integers(0, 4)), int(rng.integers(1, 5))
        b, a = signal.cheby1(4, 1, rng.uniform(0.2, 0.7))
        impulse = signal.unit_impulse(40)
        h = np.round(signal.lfilter(b, a, impulse) + 0.002 * rng.normal(size=40), 5)
        predictor = lambda m: np.r_[1, np.linalg.lstsq(convolution_matrix(h, 1, na)[m + 1:], -h[m + 1:])[0]]
        a = predictor(nb)
        case = {"h": list(h), "nb": nb, "na": na, "prony": {"b": list(np.convolve(a, h)[: nb + 1]), "a": list(a)}}
        a = predictor(0)
        for _ in range(5):
            u, v = signal.lfilter([1], a, impulse), signal.lfilter([1], a, h)
            x = np.linalg.lstsq(np.c_[convolution_matrix(u, 0, nb + 1), -convolution_matrix(v, 1, na)], v)[0]
            b, a = x[: nb + 1], np.r_[1, x[nb + 1:]]
            if max(abs(np.roots(a))) >= 1:
                break
        else:
            case["stmcb"] = {"b": list(b), "a": list(a)}
        yield case


def response_fits():
    """Octave's invfreqz ignores weights, and goes wrong when the orders differ by 1. NumPy solves those cases."""
    for i in range(16):
        nb, na = int(rng.integers(1, 5)), int(rng.integers(1, 5))
        f = np.round(np.linspace(0.01, 0.99, 20), 3)
        h = np.round(signal.freqz(*signal.ellip(5, 1, 30, rng.uniform(0.2, 0.7)), f * np.pi)[1], 4)
        re, im, weights = h.real.tolist(), h.imag.tolist(), np.ones(20)
        if i % 2 == 0 and abs(nb - na) != 1:
            b, a = octave(f"[b, a] = invfreqz({re} + i * {im}, pi * {f.tolist()}, {nb}, {na}); show(b); show(a);")
        else:
            weights = np.round(rng.uniform(0.2, 3, 20), 2)
            powers = np.exp(-1j * np.pi * np.outer(f, np.arange(5)))
            system = np.sqrt(weights)[:, None] * np.c_[powers[:, : nb + 1], -h[:, None] * powers[:, 1 : na + 1], h]
            system = np.r_[system.real, system.imag]
            x = list(np.linalg.lstsq(system[:, :-1], system[:, -1])[0])
            b, a = x[: nb + 1], [1, *x[nb + 1 :]]
        yield {"h": {"re": re, "im": im}, "f": list(f), "nb": nb, "na": na, "weights": list(weights), "b": b, "a": a}


def sequences():
    for i in range(12):
        scale = ["none", "biased", "unbiased", "normalized"][i % 4]
        x = np.round(rng.normal(size=rng.integers(6, 16)), 2).tolist()
        y = [2.5] + np.round(rng.normal(size=rng.integers(1, 5) if scale == "none" else len(x) - 1), 2).tolist()
        r, q, rest = octave(f"show(xcorr({x}, {y}, '{scale.replace('normalized', 'coeff')}'));"
                            f"[q, r] = deconv({x}, {y[:4]}); show(q); show(r);")
        yield {"x": x, "y": y, "scale": scale, "xcorr": r, "q": q, "r": rest}


def notches():
    for i in range(24):
        w0, q, n = log_uniform(0.01, 0.95), log_uniform(2, 60), int(rng.integers(3, 12))
        if i % 4 < 2:
            name, args = ["iirnotch", "iirpeak"][i % 4], [w0, w0 / q]
            b, a = getattr(signal, name)(w0, q)
        else:
            kind = ["notch", "peak"][i % 2]
            name, args = "iircomb", [n, 2 / n / (q + 1), {"type": kind}]
            b, a = signal.iircomb(2 / n, q + 1, kind, pass_zero=kind == "peak")
        yield {"name": name, "args": args, "b": list(b), "a": list(a)}


def allpass_fits():
    """Global searches by differential evolution over reflection coefficients, on a fine grid."""
    for n, band, delay in [(3, [0, 0.7], 2.6), (3, [0.1, 0.4], 6), (4, [0.3, 0.6], 9), (2, [0.5, 1], 1.2)]:
        omega = np.pi * np.linspace(*band, 801)
        powers = np.exp(-1j * np.outer(omega, np.arange(n + 1)))

        def error(reflections):
            a = np.ones(1)
            for k in reflections:
                a = np.r_[a, 0] + k * np.r_[0, a[::-1]]
            return n - 2 * ((powers @ (a * np.arange(n + 1))) / (powers @ a)).real - delay

        least = lambda cost: optimize.differential_evolution(cost, [(-0.99, 0.99)] * n, rng=1, tol=1e-7, polish=False).fun
        yield {"args": [n, band, delay], "squaredError": least(lambda k: np.trapezoid(error(k) ** 2, omega)),
               "delta": least(lambda k: abs(error(k)).max())}


makers = [designs, orders, elliptic_functions, elliptic_prototypes, bessel_prototypes, transformations,
          impulse_invariance, time_fits, response_fits, sequences, notches, allpass_fits]
tables = [f'"{make.__name__}": [\n' + ",\n".join(json.dumps(case) for case in make()) + "\n]" for make in makers]
Path(__file__).with_suffix(".json").write_text("{\n" + ",\n".join(tables) + "\n}\n")
