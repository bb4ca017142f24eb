"""ITERATE's errors and Lagrange intervals for a fit that iminuit has made.

    m = Minuit(cost, a=1, b=2).migrad()
    r = jiterate.iterate(m)
    print(r)
    low, high = r.interval(lambda p: p["a"] / p["b"])

The numerics run in jiterate, which starts at the first call and ends with Python.
Your function runs here, on the calling thread. `jiterate shim --python` prints
this module, and docs/workers.md describes it.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import subprocess
import sys
import warnings
from dataclasses import dataclass, field
from typing import Any, Callable, Iterable, Iterator, Mapping, NamedTuple, Sequence
from typing import Tuple

__all__ = [
    "Covariance",
    "Diagnostic",
    "IntervalWarning",
    "JiterateError",
    "Result",
    "iterate",
]

# The jiterate that printed this file. The environment variable JITERATE names another.
_PRINTED_BY = [b"jiterate"]  # fmt: skip  # noqa: E501

_Function = Callable[[Sequence[float]], float]


class JiterateError(RuntimeError):
    """jiterate could not be started, or has ended."""


class IntervalWarning(UserWarning):
    """An end of an interval is infinite or has not been found, or has a caveat."""


class Diagnostic(NamedTuple):
    """Something to know about a result: its kind, such as AT_LIMIT, and a sentence."""

    kind: str
    message: str


class Covariance(Tuple[Tuple[float, ...], ...]):
    """The rows of all parameters. Read it as c[0][1], c[0, 1] or c["a", "b"]."""

    names: tuple[str, ...]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, tuple):
            return self[key[0]][self._index(key[1])]
        return super().__getitem__(self._index(key))

    def _index(self, key: Any) -> Any:
        return self.names.index(key) if isinstance(key, str) else key


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The refined minimum and its errors. A fixed parameter has the error 0."""

    values: dict[str, float]
    errors: dict[str, float]
    covariance: Covariance
    accurate: bool
    diagnostics: list[Diagnostic]
    fval: float
    calls: int
    _text: str
    _start: _Start

    def __repr__(self) -> str:
        return self._text

    def interval(
        self,
        observable: str | Callable[[Mapping[str, float]], float],
        delta_chi2: float = 1,
    ) -> tuple[float, float]:
        """Returns how far a parameter, or a function of them all, can fall and rise.

        The offsets from its value at the minimum are those at which the cost has
        risen by delta_chi2 times errordef. One that is infinite, or NaN because it
        has not been found, comes with an IntervalWarning that says why.
        """

        def observe(point: Sequence[float]) -> float:
            named = dict(zip(self.values, point))
            return (
                named[observable] if isinstance(observable, str) else observable(named)
            )

        with _child() as child:
            if child.start is not self._start:
                child.iterate(self._start)
            request = f"? INTERVAL {_join([delta_chi2, self.fval])}"
            reply = child.ask(request, self._start.function, observe)
        valid, low, high = _numbers(reply["="][0])
        if not valid or "NOTE" in reply:
            words = reply["ENDS"] + reply.get("NOTE", [])
            warnings.warn(" ".join(words), IntervalWarning, stacklevel=2)
        return low, high


def iterate(minuit: Any, accuracy: float | None = None) -> Result:
    """Measures the errors of an iminuit.Minuit at its minimum, and leaves it as it is.

    An accuracy such as 0.01 asks for errors that are right to that share, which takes
    fewer calls. An exception from your function reaches you unchanged.
    """
    start = _Start.of(minuit, accuracy)
    with _child() as child:
        reply = child.iterate(start)
    accurate, fval, calls = _numbers(reply["="][0])
    covariance = Covariance(_numbers(row) for row in reply["COVARIANCE"])
    covariance.names = start.names
    return Result(
        values=dict(zip(start.names, _numbers(reply["VALUES"][0]))),
        errors=dict(zip(start.names, _numbers(reply["ERRORS"][0]))),
        covariance=covariance,
        accurate=bool(accurate),
        diagnostics=[
            Diagnostic(*line.split(" ", 1)) for line in reply.get("DIAGNOSTIC", [])
        ],
        fval=fval,
        calls=int(calls),
        _text="\n".join(reply["TEXT"]),
        _start=start,
    )


@dataclass(frozen=True, eq=False)
class _Start:
    """A fit as iminuit had left it, and the request that runs ITERATE from there."""

    function: _Function
    names: tuple[str, ...]
    request: str = field(repr=False)

    @staticmethod
    def of(minuit: Any, accuracy: float | None) -> _Start:
        names = tuple(minuit.parameters)
        lines = []
        for i, name in enumerate(names):
            numbers = [minuit.values[i], minuit.errors[i], *minuit.limits[i]]
            one_line = " ".join(name.splitlines())
            lines.append(f"? START {minuit.fixed[i]:d} {_join(numbers)} {one_line}")
        settings = [minuit.errordef, accuracy or 0]
        if minuit.covariance is not None:
            free = [i for i in range(len(names)) if not minuit.fixed[i]]
            settings += [minuit.covariance[i, j] for i in free for j in free]
        lines.append(f"? ITERATE {_join(settings)}")
        return _Start(minuit.fcn, names, "\n".join(lines))


class _Refusal(Exception):
    """jiterate cannot do what was asked, but is ready for more."""


class _Child:
    """One running jiterate, which speaks version 2 of the protocol."""

    def __init__(self) -> None:
        chosen = os.environb.get(b"JITERATE")
        command = [chosen] if chosen else _PRINTED_BY
        try:
            self._process = subprocess.Popen(
                [*command, b"serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            raise JiterateError(
                f"cannot start {os.fsdecode(command[0])}: {error.strerror}. Set the"
                " environment variable JITERATE to the path of the jiterate command."
            ) from None
        self.parent = os.getpid()
        self.start: _Start | None = None
        self._write("? PROTOCOL 2\n? FORKS")

    def iterate(self, start: _Start) -> dict[str, list[str]]:
        self.start = start
        return self.ask(start.request, start.function, start.function)

    def ask(
        self, request: str, function: _Function, observable: _Function
    ) -> dict[str, list[str]]:
        """Answers calls up to the reply, and returns its lines by first word."""
        reply: dict[str, list[str]] = {}
        self._write(request)
        while "=" not in reply:
            word, _, rest = self._read().partition(" ")
            if word.isdigit():
                self._write(f"= {_join([function(_numbers(rest)[1:])])}")
            elif word == "OBSERVE":
                self._write(f"= {_join([observable(_numbers(rest))])}")
            elif word == "=" or (word.isalpha() and word.isupper()):
                reply.setdefault(word, []).append(rest)
            else:  # Java writes its own warnings to standard output.
                print(word, rest, file=sys.stderr)
        if "REFUSED" in reply:
            raise _Refusal(reply["REFUSED"][0])
        return reply

    def _write(self, lines: str) -> None:
        assert self._process.stdin is not None
        with contextlib.suppress(BrokenPipeError):  # The next read says so.
            self._process.stdin.write(lines + "\n")
            self._process.stdin.flush()

    def _read(self) -> str:
        assert self._process.stdout is not None
        line: str = self._process.stdout.readline()
        if not line.endswith("\n"):
            raise JiterateError(
                f"jiterate has ended with status {self._process.wait()}"
            )
        return line[:-1]

    def is_usable(self) -> bool:
        """A forked Python must leave its parent's jiterate alone."""
        return self.parent == os.getpid() and self._process.poll() is None

    def end(self) -> None:
        """It has nothing to save, so it need not be asked."""
        self._process.kill()
        with contextlib.suppress(BrokenPipeError), self._process:
            pass


_idle: list[_Child] = []


@contextlib.contextmanager
def _child() -> Iterator[_Child]:
    """Lends a jiterate that no other thread, and no outer call, is using."""
    child = _take_idle() or _Child()
    try:
        yield child
    except _Refusal as refusal:
        _idle.append(child)
        raise ValueError(*refusal.args) from None
    except BaseException:
        child.end()  # It is in the midst of a request.
        raise
    _idle.append(child)


def _take_idle() -> _Child | None:
    with contextlib.suppress(IndexError):
        while True:
            child = _idle.pop()
            if child.is_usable():
                return child
    return None


@atexit.register
def _end_children() -> None:
    for child in iter(_take_idle, None):
        child.end()


def _join(numbers: Iterable[float]) -> str:
    return " ".join(repr(float(number)) for number in numbers)


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(float(word) for word in text.split())
