"""Prints function-values.csv. Optional arguments: the points per range, and the seed."""

import math
import random
import sys

import mpmath as mp

mp.mp.prec = 400
POINTS = int(sys.argv[1]) if len(sys.argv) > 1 else 6
random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)


def even(low, high):
    return lambda: random.uniform(low, high)


def decades(low, high):
    return lambda: 10 ** random.uniform(low, high)


def signed(draw):
    return lambda: random.choice([-1, 1]) * draw()


def near(*centres):
    return lambda: random.choice(centres) * (1 + signed(decades(-15, -2))())


def pair(first, second):
    return lambda: (first(), second())


def peak(distance, *others):
    """Draws x, a position, a width and more; x lies this many widths from the position."""

    def draw():
        position, width = random.uniform(-5, 5), decades(-3, 3)()
        return (position + distance() * width, position, width, *(f(width) for f in others))

    return draw


def times(draw):
    return lambda width: width * draw()


def plain(draw):
    return lambda width: draw()


def erfcx(x):
    if x > 1e30:
        return 1 / (x * mp.sqrt(mp.pi))
    return mp.exp(x * x) * mp.erfc(x)


def breit_wigner(x, mass, width):
    return width / (2 * mp.pi) / ((x - mass) ** 2 + width**2 / 4)


def voigt(x, mass, sigma, width):
    z = mp.mpc(x - mass, width / 2) / (sigma * mp.sqrt(2))
    return (mp.exp(-z * z) * mp.erfc(-1j * z)).real / (sigma * mp.sqrt(2 * mp.pi))


def crystal_ball(x, mean, sigma, alpha, n):
    z, a = mp.sign(alpha) * (x - mean) / sigma, abs(alpha)
    at_join = mp.exp(-a * a / 2)
    height = mp.exp(-z * z / 2) if z > -a else at_join * (n / a / (n / a - a - z)) ** n
    core = mp.sqrt(mp.pi / 2) * (1 + mp.erf(a / mp.sqrt(2)))
    return height / (sigma * (core + at_join * n / a / (n - 1)))


def exp_gauss(x, mean, sigma, tau):
    delay, life = mp.sign(tau) * (x - mean), abs(tau)
    decay = mp.exp(sigma**2 / (2 * life**2) - delay / life)
    return decay * mp.erfc((sigma / life - delay / sigma) / mp.sqrt(2)) / (2 * life)


TINY, SMALL, LARGE, HUGE = decades(-323, -20), decades(-20, 0), decades(0, 20), decades(20, 308.25)
POSITIVE = [TINY, SMALL, LARGE, HUGE]
REAL = [signed(draw) for draw in POSITIVE] + [even(-4, 4)]
ANGLES = REAL + [near(*(k * math.pi / 2 for k in range(1, 9)))]
UNIT = [signed(TINY), signed(SMALL), even(-1, 1), signed(lambda: 1 - decades(-15.9, -1)())]
GROWING = REAL[:2] + [even(-4, 4), even(-750, 750), signed(even(709, 711))]
LOGARITHM = POSITIVE + [near(1), even(0, 4)]
ERROR = REAL[:3] + [even(-1, 1), even(-6, 6), even(1, 3), even(3, 26), even(26, 28)]
GAMMA = REAL[:2] + [
    even(0, 20), even(20, 141), even(141, 172), even(171, 172), near(1, 2), near(32, 64, 128),
    even(-4, -2), even(-20, 0), even(-170, -20), even(-190, -170),
    near(*range(-20, 0)), near(*range(-185, -20)),
]
PLANE = [pair(draw, draw) for draw in REAL]
DISTANCES = [even(-3, 3), signed(even(3, 9)), signed(even(9, 36)), signed(decades(1, 12))]

FUNCTIONS = {
    "sin": (mp.sin, ANGLES),
    "cos": (mp.cos, ANGLES),
    "tan": (mp.tan, ANGLES),
    "cot": (mp.cot, ANGLES),
    "asin": (mp.asin, UNIT),
    "acos": (mp.acos, UNIT),
    "atan": (mp.atan, REAL),
    "sinh": (mp.sinh, GROWING),
    "cosh": (mp.cosh, GROWING),
    "tanh": (mp.tanh, GROWING),
    "asinh": (mp.asinh, REAL + [even(-0.5, 0.5), decades(154, 308.25)]),
    "acosh": (mp.acosh, [lambda: 1 + decades(-15.6, 0)(), even(1, 1.2), even(1, 4), LARGE, HUGE]),
    "atanh": (mp.atanh, UNIT + [even(-0.3, 0.3)]),
    "exp": (mp.exp, GROWING + [even(-746, -708)]),
    "expm1": (mp.expm1, GROWING),
    "log": (mp.log, LOGARITHM),
    "log10": (mp.log10, LOGARITHM),
    "log2": (lambda x: mp.log(x, 2), LOGARITHM),
    "log1p": (mp.log1p, UNIT + [LARGE, HUGE]),
    "sqrt": (mp.sqrt, POSITIVE),
    "cbrt": (lambda x: mp.sign(x) * mp.cbrt(abs(x)), REAL),
    "erf": (mp.erf, ERROR),
    "erfc": (mp.erfc, ERROR),
    "gamma": (mp.gamma, GAMMA),
    "lgamma": (
        lambda x: mp.loggamma(x).real,
        GAMMA + [LARGE, HUGE, even(2.555e305, 2.561e305), lambda: -decades(2, 11)(),
                 near(-2.4570247382208006, -2.7476826467274127, -3.14358088834998)],
    ),
    "atan2": (mp.atan2, PLANE),
    "hypot": (mp.hypot, PLANE),
    "pow": (mp.power, [
        pair(even(0, 10), even(-330, 330)), pair(HUGE, even(-1, 1)), pair(TINY, even(-1, 1)),
        pair(near(1), decades(0, 12)), pair(even(-9, 0), lambda: float(random.randint(-99, 99))),
    ]),
    "mod": (
        lambda x, y: mp.sign(x) * mp.fmod(abs(x), abs(y)),
        PLANE + [pair(signed(HUGE), even(-4, 4))],
    ),
    "erfcx": (erfcx, POSITIVE + [even(0, 1), even(1, 6), even(6, 7), even(-3, 0), even(-27, -3)]),
    "gauss": (mp.npdf, [peak(distance) for distance in DISTANCES[:3]]),
    "breitwigner": (breit_wigner, [peak(distance) for distance in DISTANCES]),
    "voigt": (voigt, [
        peak(distance, times(ratio))
        for distance in DISTANCES
        for ratio in [decades(-30, -3), decades(-3, 0), even(1, 25), decades(1, 12)]
    ]),
    "crystalball": (crystal_ball, [
        peak(distance, plain(signed(decades(-1, 1))), plain(lambda: 1 + decades(-3, 3)()))
        for distance in DISTANCES * 2
    ]),
    "expgauss": (exp_gauss, [
        peak(distance, times(signed(ratio)))
        for distance in DISTANCES[:3] + [signed(decades(1, 4))]
        for ratio in [decades(-9, -1), decades(-1, 1), decades(1, 9)]
    ]),
}


def spell(value):
    if abs(value) >= mp.mpf(2) ** 1024:
        return "Infinity" if value > 0 else "-Infinity"
    return "0" if abs(value) < mp.mpf("1e-330") else mp.nstr(value, 20)


print(f"# Computed by function-values.py with mpmath {mp.__version__} at {mp.mp.prec} bits.")
print("# function, value, arguments (each is the double nearest to its digits)")
for name, (function, ranges) in FUNCTIONS.items():
    for draw in ranges:
        for _ in range(POINTS):
            drawn = draw()
            arguments = drawn if isinstance(drawn, tuple) else (drawn,)
            print(name, spell(function(*map(mp.mpf, arguments))), *arguments, sep=",")
