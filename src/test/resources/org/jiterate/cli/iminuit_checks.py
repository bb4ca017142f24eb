"""Checks the printed module against iminuit. It prints "passed" at the end."""

import math
import os
import warnings

import jiterate
from iminuit import Minuit


def close(found, wanted, share=1e-4):
    assert abs(found - wanted) <= share * abs(wanted), (found, wanted)


def cost(a, held, b):
    """Half a chi2, whose minimum is at a = 4, b = 10, with errors 1 and 2."""
    assert a >= 0 and held == 6
    return ((a - 4) ** 2 + ((b - held - 4) / 2) ** 2) / 2


m = Minuit(cost, a=1, held=6, b=5)
m.errordef = Minuit.LIKELIHOOD
m.fixed["held"] = True
m.limits["a"] = (0, None)
m.migrad()
before = (list(m.values), list(m.errors))
r = jiterate.iterate(m)
assert before == (list(m.values), list(m.errors))
assert r.accurate and r.errors["held"] == 0
close(r.errors["a"], 1)
close(r.errors["b"], 2)
close(r.covariance["b", "b"], 4)
assert r.covariance[2][2] == r.covariance[2, 2] == r.covariance["b"][2]
assert "accurate" in str(r) and "fixed" in str(r)

# An unused parameter, in a function of one array, with no MIGRAD before.
flat = Minuit(lambda x: (x[0] - 1) ** 2, [0, 0], name=("used", "ünused one"))
flat.errordef = 1
f = jiterate.iterate(flat, accuracy=0.01)
assert not f.accurate and f.errors["ünused one"] == math.inf
assert "FLAT_DIRECTION" in [d.kind for d in f.diagnostics]
with warnings.catch_warnings(record=True) as heard:
    warnings.simplefilter("always")
    assert f.interval("ünused one") == (-math.inf, math.inf)
assert "unbounded" in str(heard[0].message)

# Fieller's interval: (4 - 10 t)^2 = 1 + 4 t^2, so 96 t^2 - 80 t + 15 = 0.
low, high = r.interval(lambda p: p["a"] / p["b"])
close(low, (80 - math.sqrt(640)) / 192 - 0.4, 0.003)
close(high, (80 + math.sqrt(640)) / 192 - 0.4, 0.003)


def raised(kind, action):
    try:
        action()
    except kind as error:
        return error
    raise AssertionError(f"no {kind}")


assert "1%" in str(raised(ValueError, lambda: jiterate.iterate(m, accuracy=5)))

own = ZeroDivisionError("the user's own")


def failing(p):
    raise own


assert raised(ZeroDivisionError, lambda: r.interval(failing)) is own
assert raised(ChildProcessError, lambda: os.waitpid(-1, os.WNOHANG))

os.environ["JITERATE"] = "/no/such/jiterate"
assert "JITERATE" in str(raised(jiterate.JiterateError, lambda: jiterate.iterate(m)))
print("passed")
