"""The shortest filters in the checks of lesson 14, by linear programming and so without the library's Remez exchange.

    python test/reference/shortest.py
"""
import numpy as np
from scipy.optimize import linprog

# (stop, pass, ripple, attenuation)
HIGHPASSES = [
    (0.45, 0.55, 0.2, 60), (0.4, 0.55, 0.02, 60), (0.15, 0.25, 0.5, 70),
    (0.69, 0.83, 0.2, 56.1), (0.06, 0.16, 1, 60), (0.12, 0.25, 1, 80),
]
# (edges, ripple, attenuation)
BANDSTOPS = [
    *[((0.2, 0.3, 0.5, 0.6), 0.2, attenuation) for attenuation in (40, 55, 70)],
    *[((0.2, 0.25, 0.4, 0.45), 0.2, attenuation) for attenuation in (40, 55, 70)],
    ((0.3, 0.42, 0.6, 0.72), 1, 50), ((0.1, 0.19, 0.33, 0.42), 1, 70), ((0.1, 0.22, 0.4, 0.52), 1, 42.1),
]


def attenuation_at(order, passbands, stopband, ripple):
    """The most that symmetric taps of an even order reach, with a peak gain of 1."""
    def cosines(bands):
        f = np.concatenate([np.linspace(low, high, 500) for low, high in bands])
        return np.cos(np.pi * np.outer(f, np.arange(order // 2 + 1)))

    passed, stopped = cosines(passbands), 1e4 * cosines([stopband])
    rows = np.vstack([passed, -passed, stopped, -stopped])
    level = np.r_[np.zeros(2 * len(passed)), -np.ones(2 * len(stopped))]
    limits = np.r_[np.ones(len(passed)), np.full(len(passed), -10 ** (-ripple / 20)), np.zeros(2 * len(stopped))]
    best = linprog(np.r_[np.zeros(order // 2 + 1), 1], np.c_[rows, level], limits, bounds=(None, None))
    return 80 - 20 * np.log10(best.fun)


def least_order(passbands, stopband, ripple, attenuation):
    low, high = 4, 64  # halves of orders that fail and pass
    while high - low > 1:
        middle = (low + high) // 2
        if attenuation_at(2 * middle, passbands, stopband, ripple) >= attenuation:
            high = middle
        else:
            low = middle
    return 2 * high


for stop, passband, *limits in HIGHPASSES:
    print("highpass", stop, passband, *limits, "order", least_order([(passband, 1)], (0, stop), *limits))
for edges, *limits in BANDSTOPS:
    print("bandstop", edges, *limits, "taps", least_order([(0, edges[0]), (edges[3], 1)], edges[1:3], *limits) + 1)
