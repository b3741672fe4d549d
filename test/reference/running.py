"""Writes running.json: what SciPy and NumPy make of seeded inputs."""
import json
from pathlib import Path

import numpy as np
from scipy import signal

rng = np.random.default_rng(7)


def samples(count):
    """The tests make the same signal, so it need not be stored."""
    n = np.arange(count, dtype=np.int64)
    return ((n * n + 3 * n + 4001) * 37 % 10007) / 10007 - 0.4


def picked(values, most=12):
    """Both ends of a long result, and some of its middle."""
    flat = np.ravel(values)
    at = sorted({0, min(1, len(flat) - 1), len(flat) - 1, *map(int, rng.integers(len(flat), size=most))})
    return {"length": len(flat), "at": at, "values": flat[at].tolist(), "peak": float(np.abs(flat).max())}


def design(order, output):
    kind = rng.choice(["lowpass", "highpass", "bandpass", "bandstop"])
    low = rng.uniform(0.2, 0.5) if output == "ba" else rng.uniform(0.01, 0.6)
    edges = [low, low + rng.uniform(0.2, 0.35)] if kind.startswith("band") else low
    family = rng.choice(["butter", "cheby1", "cheby2", "ellip"])
    return signal.iirfilter(order, edges, 0.5, 50, kind, ftype=family, output=output)


def filtering():
    for order in [*range(1, 13)] * 3:
        sos, count = design(order, "sos"), int(rng.integers(100, 7000))
        x, pad = samples(count), 3 * len(np.trim_zeros(signal.sos2tf(sos)[1], "b")[1:])
        both = signal.sosfiltfilt(sos, x, padlen=pad)
        yield {"sos": sos.tolist(), "count": count, "filter": picked(signal.sosfilt(sos, x)), "filtfilt": picked(both)}
    pairs = [design(order, "ba") for order in [1, 2, 3, 4] * 5]
    pairs += [(rng.normal(size=nb), [2, -1.2, 0.6, -0.1][:na]) for nb, na in [(1, 4), (9, 2), (2, 3), (20, 4)]]
    pairs += [(np.round(rng.normal(size=n), 3), [1]) for n in [2, 3, 16, 17, 31, 64, 65, 200, 1001, 1500]]
    for b, a in pairs:
        order = max(len(b), len(a)) - 1
        count = int(rng.integers(3 * order + 1, 3 * order + (90000 if len(a) == 1 else 3000)))
        x = samples(count)
        both = signal.filtfilt(b, a, x, padlen=3 * order)
        yield {"b": list(b), "a": list(a), "count": count, "filter": picked(signal.lfilter(b, a, x)), "filtfilt": picked(both)}


def transforms():
    for count in [1, 2, 3, 12, 97, 101, 202, 360, 1000, 1009, 4096, 8192, 44100, 65537, 2**18, 3**11]:
        real, both = np.fft.fft(samples(count)), samples(count) + 1j * samples(2 * count)[count:]
        results = {"real": real, "complex": np.fft.fft(both), "inverse": np.fft.ifft(both), "hilbert": signal.hilbert(samples(count))}
        yield {"count": count, **{name: picked([z.real, z.imag]) for name, z in results.items()}}


def spectra():
    for _ in range(24):
        length = int(rng.integers(4, 120))
        count, overlap, nfft = (int(rng.integers(*r)) for r in [(length, 2000), (0, length), (length, 2 * length)])
        fs, window = float(rng.choice([2, 1000, 44100])), np.round(rng.uniform(0.1, 1, length), 3)
        default = rng.random() < 0.5
        shared = dict(fs=fs, window="hann" if default else window, nperseg=length, noverlap=overlap, nfft=nfft, detrend=False)
        f, t, power = signal.spectrogram(samples(count), **shared)
        options = {"fs": fs, "window": length if default else window.tolist(), "overlap": overlap, "nfft": nfft}
        welch = signal.welch(samples(count), **shared)[1]
        yield {"count": count, "options": options, "f": picked(f, 2), "t": picked(t, 2), "power": picked(power.T), "welch": picked(welch)}


def images():
    for _ in range(12):
        kernel = rng.integers(-9, 10, rng.integers(1, 5, 2))
        image = rng.integers(-9, 10, rng.integers(4, 8, 2))
        results = {shape: signal.convolve2d(image, kernel, shape).tolist() for shape in ["full", "valid"]}
        yield {"image": image.tolist(), "kernel": kernel.tolist(), **results}


def waves():
    t = np.arange(500) / 1000
    angle = 2 * np.pi * 37.3 * t + 0.4
    chirps = {method: picked(signal.chirp(t, 20, 0.499, 310, method, phi=np.degrees(0.4))) for method in ["linear", "quadratic", "logarithmic"]}
    shapes = {"square": signal.square(angle, 0.3), "triangle": signal.sawtooth(angle, 0.5), "sawtooth": signal.sawtooth(angle), "sine": np.sin(angle)}
    return {**chirps, **{name: picked(wave, 40) for name, wave in shapes.items()}}


reference = {"filtering": [*filtering()], "transforms": [*transforms()], "spectra": [*spectra()], "images": [*images()], "waves": waves()}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference, separators=(",", ":")) + "\n")
