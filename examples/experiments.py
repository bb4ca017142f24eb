# The fit of experiments.c, with the protocol's additions written out.
import sys

print("? PROTOCOL 1 GRADIENT")
for line in sys.stdin:
    flag, npar, a, b = map(float, line.split())
    first = 9 + (a - 1) * (a - 1)
    second = 9 + (a + 1) * (a + 1) + (b - 3) * (b - 3) / 4
    print("? TERM", first, 10, "first")
    print("? TERM", second, 10, "second")
    print("? OBSERVABLE", a + b, "sum")
    if flag == 3:
        print("? ERRORS 1", flush=True)
        print("The error of a is %.4f" % float(sys.stdin.readline().split()[3]))
    gradient = [4 * a, (b - 3) / 2] if flag == 2 else []
    print("=", first + second, *gradient, flush=True)
