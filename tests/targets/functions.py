"""Functions under test. Most double a number, and go wrong at 7."""

import asyncio
import ctypes
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from notes import note

print('{"id": 1, "output": "printed while loading"}')


def identity(value: object) -> object:
    return value


def kind(value: object) -> str:
    return type(value).__name__


def shape(sides: list[int]) -> str:
    short, middle, long = sorted(sides)
    if short + middle <= long:
        return "not_a_triangle"
    return ["equilateral", "isosceles", "scalene"][len(set(sides)) - 1]


def noted(x: int) -> int:
    note(x)
    return 2 * x


def noisy(x: int) -> int:
    print(f'{{"id": {x + 1}, "output": -1}}')
    ctypes.CDLL(None).write(1, b"half a line", 11)
    subprocess.run(["echo", "from a child"], check=True)
    assert sys.stdin.read() == ""
    return 2 * x


async def later(x: int) -> int:
    await asyncio.sleep(0)
    return 2 * x


def at_seven(mishap: Callable[[], object]) -> Callable[[int], object]:
    return lambda x: mishap() if x == 7 else 2 * x


def refuse() -> None:
    print("about to refuse")
    raise ValueError(f"no sevens for {object()}")


def crash() -> None:
    print("last words", file=sys.stderr)
    os._exit(3)


def hang() -> None:
    print("going to sleep")
    time.sleep(600)


raising = at_seven(refuse)
crashing = at_seven(crash)
hanging = at_seven(hang)
unspellable = at_seven(object)
verbose = at_seven(lambda: "x" * 100_000)


def crashing_late(x: int) -> int:
    """By then, many requests are in its pipe at once."""
    if x == 1500:
        crash()
    return 2 * x


def noted_raising(x: int) -> object:
    note(x)
    return raising(x)


def batch(xs: list[int]) -> list[object]:
    note(len(xs))
    return [raising(x) for x in xs]


def batch_crashing(xs: list[int]) -> list[object]:
    return [crashing(x) for x in xs]


def batch_short(xs: list[int]) -> list[int]:
    return [2 * x for x in xs if x != 7]


def varying(x: int) -> int:
    return time.monotonic_ns() if x == 7 else 2 * x


def stalling(x: int) -> int:
    """Stalls at 7 if STALL is set, with a grandchild of Morphy for company."""
    note(x)
    if x == 7 and "STALL" in os.environ:
        note("stalled", os.getpid(), subprocess.Popen(["sleep", "600"]).pid)
        time.sleep(600)
    time.sleep(0.01)
    return 2 * x


def parent(x: int) -> int:
    note(os.getpid(), subprocess.Popen(["sleep", "600"]).pid)
    return 2 * x


def meeting(_: int) -> int:
    """Answers with its process id, once three processes are in a call."""
    note(os.getpid())
    while len(set(Path(os.environ["NOTES"]).read_text().split())) < 3:
        time.sleep(0.01)
    return os.getpid()


class Array:
    """Has the one method of NumPy's arrays and PyTorch's tensors that Morphy uses."""

    def tolist(self) -> list[list[float]]:
        return [[0.5, float("inf")]]


@dataclass
class Prediction:
    labels: set[str]
    scores: Array


def structured(_: int) -> Prediction:
    return Prediction({"b", "a"}, Array())
