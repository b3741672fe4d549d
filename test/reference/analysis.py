"""Writes analysis.json: responses, extremes, residues and roots from SciPy, NumPy and mpmath."""
import json
import warnings
from pathlib import Path

import mpmath as mp
import numpy as np
import scipy
from scipy import optimize, signal

mp.mp.dps = 60
warnings.simplefilter("ignore")
rng = np.random.default_rng(3)


def plain(value):
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [plain(item) for item in value]
    if isinstance(value, (complex, mp.mpc)):
        return {"re": float(value.real), "im": float(value.imag)}
    return float(value) if isinstance(value, mp.mpf) else value.item() if isinstance(value, np.generic) else value


def extreme(gain, low, high, sign):
    """The best of a very fine grid, with its 30 best turning points polished."""
    f = np.linspace(low, high, 20001)
    values = sign * gain(f)
    turns = np.flatnonzero((values[1:-1] >= values[:-2]) & (values[1:-1] >= values[2:])) + 1
    best = values.max()
    for i in turns[np.argsort(values[turns])[-30:]]:
        step = f[1] - f[0]
        found = optimize.minimize_scalar(lambda t: -sign * gain(np.array([f[i] + t * step]))[0], bounds=(-1, 1), options={"xatol": 1e-8})
        best = max(best, -found.fun)
    return sign * best


def bands(shape, scale, top):
    e = np.cumsum(rng.uniform(0.08, 0.22, 4)) * scale
    return {
        "lowpass": (e[0], e[1], [(0, e[0])], [(e[1], top)]),
        "highpass": (e[1], e[0], [(e[1], top)], [(0, e[0])]),
        "bandpass": (e[1:3], e[[0, 3]], [e[1:3]], [(0, e[0]), (e[3], top)]),
        "bandstop": (e[[0, 3]], e[1:3], [(0, e[0]), (e[3], top)], [e[1:3]]),
    }[shape]


def measured(gain, passes, stops, top):
    cuts = sorted(np.ravel([*passes, *stops]))
    peak = max(extreme(gain, low, high, 1) for low, high in zip(cuts, cuts[1:]))
    lowest = min(extreme(gain, *band, -1) for band in passes)
    highest = max(extreme(gain, *band, 1) for band in stops)
    return {"peak": peak, "ripple": 20 * np.log10(peak / lowest), "attenuation": 20 * np.log10(peak / highest)}


def delay_of_roots(z, p, f, analog):
    x = mp.mpc(0, f) if analog else mp.expjpi(f)
    return sum(sign * (mp.mpc(1 if analog else x) / (x - mp.mpc(root))).real for sign, roots in ((1, p), (-1, z)) for root in roots)


SHAPES = ["lowpass", "highpass", "bandpass", "bandstop"]
recursive = []
for i in range(32):
    shape, family, analog = SHAPES[i % 4], ["butter", "cheby1", "cheby2", "ellip"][i // 4 % 4], i >= 24
    family = ["cheby1", "ellip"][i // 4 % 2] if analog else family
    scale = 10 ** rng.uniform(-1, 3) if analog else [1, 1, 0.02][i % 3]
    wp, ws, passes, stops = bands(shape, scale, np.inf if analog else 1)
    z, p, k = signal.iirfilter(rng.integers(2, 8), ws if family == "cheby2" else wp, 0.7, 45, shape, analog, family, "zpk")
    respond = lambda f: (signal.freqs_zpk(z, p, k, f) if analog else signal.freqz_zpk(z, p, k, np.pi * f))[1]
    f = np.sort(rng.uniform(0, 1, 6)) * scale
    case = {"analog": analog, "z": z + 0j, "p": p + 0j, "k": k, "f": f, "h": respond(f)}
    case["delay"] = [delay_of_roots(z, p, mp.mpf(x), analog) for x in f]
    case["spec"] = {"pass": wp, "stop": ws, "ripple": 1, "attenuation": 40, "analog": analog}
    if analog:
        angle = lambda band: np.arctan(np.array(band) / scale)  # brings infinity within reach
        case |= measured(lambda t: abs(respond(scale * np.tan(t))), [*map(angle, passes)], [*map(angle, stops)], np.pi / 2)
        case["t"] = np.linspace(0, 40 / scale, 9)
        unit = (z / scale, p / scale, k * scale ** (len(z) - len(p)))
        case["impulse"] = signal.impulse(unit, T=case["t"] * scale)[1] * scale
        case["step"] = signal.step(unit, T=case["t"] * scale)[1]
    else:
        case |= measured(lambda f: abs(respond(f)), passes, stops, 1)
        case["impulse"] = signal.sosfilt(signal.zpk2sos(z, p, k), signal.unit_impulse(12))
    recursive.append(case)

fir = []
for i in range(12):
    shape, length = SHAPES[i % 4], [21, 61, 151][i // 4]
    wp, ws, passes, stops = bands(shape, 1, 1)
    b = signal.firwin(length, (np.array(wp) + ws) / 2, window=("kaiser", rng.uniform(2, 3 + length / 20)), pass_zero=shape)
    spec = {"pass": wp, "stop": ws, "ripple": 1, "attenuation": 40}
    fir.append({"b": b, "spec": spec} | measured(lambda f: abs(signal.freqz(b, 1, np.pi * f)[1]), passes, stops, 1))

ratios = []
for i in range(30):
    b = rng.normal(size=rng.integers(1, 14))
    poles = rng.uniform(0.3, 0.95, i % 4) * np.exp(1j * rng.uniform(0.2, 3, i % 4))
    a = np.atleast_1d(np.poly([*poles, *poles.conj(), *rng.uniform(-0.9, 0.9, i % 3)])).real
    dense = np.unwrap(np.angle(signal.freqz(b, a, 5 * 2**15)[1]))
    case = {"b": b, "a": a, "h": signal.freqz(b, a, 5)[1], "delay": signal.group_delay((b, a), 5)[1], "phase": dense[:: 2**15]}
    case["step"] = signal.lfilter(b, a, np.ones(10))
    if len(a) > 1:
        case["residuez"] = dict(zip("rpk", (x + 0j for x in signal.residuez(b, a, tol=1e-9))))
        case["residue"] = dict(zip("rpk", (x + 0j for x in signal.residue(b, a, tol=1e-9))))
    ratios.append(case)

polynomials = [rng.normal(size=n) * 10 ** rng.uniform(-spread, spread, n) for n in (3, 4, 7, 12, 25) for spread in (0, 8)]
polynomials += [np.poly(np.arange(1.0, 21)), signal.butter(7, 1e-4)[1], signal.cheby1(12, 1, 0.05)[1], signal.firwin(41, 0.5)]
roots = [{"p": p, "roots": [mp.mpc(r) for r in mp.polyroots([*map(mp.mpf, p)], maxsteps=3000, extraprec=600)]} for p in polynomials]

systems = []
for rows, columns, rank in [(4, 4, 4), (9, 3, 3), (3, 7, 3), (8, 6, 2), (5, 5, 4), (12, 8, 8)]:
    A = (rng.integers(-5, 6, (rows, rank)) @ rng.integers(-5, 6, (rank, columns))).astype(float)
    y = rng.normal(size=rows)
    systems.append({"A": A, "b": y, "x": np.linalg.lstsq(A, y, rcond=1e-12)[0]})

data = {"scipy": scipy.__version__, "recursive": recursive, "fir": fir, "ratios": ratios, "roots": roots, "systems": systems}
Path(__file__).with_suffix(".json").write_text(json.dumps(plain(data), separators=(",", ":")) + "\n")
