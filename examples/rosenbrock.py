# Rosenbrock's valley as a worker: jiterate run rosenbrock.minuit --worker 'python3 rosenbrock.py'
import sys

for line in sys.stdin:
    flag, npar, a, b = map(float, line.split())
    print("=", (1 - a) ** 2 + 100 * (b - a * a) ** 2, flush=True)
