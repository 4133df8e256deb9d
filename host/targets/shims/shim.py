"""Makes a worker of a Python function. Requests come on descriptor 3, and replies go to 4."""

import dataclasses
import faulthandler
import importlib.util
import json
import math
import os
import re
import sys
import traceback
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping, Sequence, Set
from decimal import Decimal
from enum import Enum
from functools import cache, reduce
from pathlib import Path
from types import CoroutineType, ModuleType
from typing import Any

MAX_DEPTH = 128
MAX_EXACT = 2**53 - 1
MAX_FRAMES = 8

ESCAPES: dict[str, Callable[[Any], object]] = {
    "$float": float,
    # `int` refuses more than 4,300 decimal digits.
    "$int": lambda text: int(text, 16) if "x" in text else int(Decimal(text)),
    "$bytes": b64decode,
    "$map": lambda pairs: dict_of(pairs),
}


def revive(members: dict[str, Any]) -> object:
    """The value that a JSON object stands for."""
    if len(members) == 1:
        [(key, content)] = members.items()
        if key in ESCAPES:
            return ESCAPES[key](content)
    return members


def dict_of(pairs: list[list[Any]]) -> dict[object, object]:
    entries = {hashable(key): value for key, value in pairs}
    if len(entries) < len(pairs):
        raise ValueError("a map has keys that Python cannot tell apart, such as 1, 1.0 and True")
    return entries


def hashable(key: object) -> object:
    return tuple(map(hashable, key)) if isinstance(key, list) else key


def spell(value: Any, depth: int = 0) -> object:
    """What stands for `value` in JSON."""
    if isinstance(value, float):
        return value if math.isfinite(value) else {"$float": repr(float(value))}
    if isinstance(value, Enum):
        return spell(value.value, depth)
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, int):
        return value if abs(value) <= MAX_EXACT else {"$int": hex(value)}
    if isinstance(value, (bytes, bytearray, memoryview)):
        return {"$bytes": b64encode(bytes(value)).decode()}
    if depth == MAX_DEPTH:
        raise ValueError(f"the output is nested more than {MAX_DEPTH} deep, or contains itself")
    return spell_parts(value, depth + 1)


def spell_parts(value: Any, depth: int) -> object:
    if isinstance(value, (dict, Mapping)):
        is_escape = len(value) == 1 and next(iter(value)) in ESCAPES
        if not is_escape and all(type(key) is str for key in value):
            return {key: spell(item, depth) for key, item in value.items()}
        return {"$map": [[spell(key, depth), spell(item, depth)] for key, item in value.items()]}
    if isinstance(value, (list, Sequence)):
        return [spell(item, depth) for item in value]
    if isinstance(value, Set):
        # The order of a set changes from one process to the next.
        return sorted((spell(item, depth) for item in value), key=encode)
    if dataclasses.is_dataclass(value):
        return {f.name: spell(getattr(value, f.name), depth) for f in dataclasses.fields(value)}
    # NumPy, PyTorch, JAX and pandas have the first, and TensorFlow has the second.
    for convert in ("tolist", "numpy"):
        if hasattr(value, convert):
            return spell(getattr(value, convert)(), depth)
    raise TypeError(
        f"an output cannot be of type {type(value).__name__}; use None, bool, int, float, str, "
        "bytes, list, tuple, set, dict, an enum, a dataclass, an array or a tensor"
    )


decode = json.JSONDecoder(object_hook=revive).decode
encode = json.JSONEncoder(check_circular=False, separators=(",", ":")).encode


def failure(error: BaseException) -> dict[str, object]:
    """The message is saved, so it has no addresses. The traceback is only shown."""
    text = re.sub(r" at 0x[0-9a-f]+", "", str(error)).encode(errors="replace").decode()
    frames = [
        f"{frame.name} at {frame.filename}:{frame.lineno}"
        for frame in reversed(traceback.extract_tb(error.__traceback__))
        if not frame.filename.startswith(("<morphy>", "<frozen "))
    ]
    message = f"{type(error).__name__}: {text}".removesuffix(": ")
    return {"error": message, "backtrace": frames[:MAX_FRAMES]}


def load(path: Path, name: str) -> Callable[[object], object]:
    """Imports the file as if from its own folder, and never from bytecode, which may be stale."""
    file = path.resolve()
    sys.path.insert(0, str(file.parent))
    module = ModuleType(file.stem)
    module.__file__ = str(file)
    module.__spec__ = importlib.util.spec_from_file_location(file.stem, file)
    sys.modules.setdefault(file.stem, module)
    exec(compile(file.read_bytes(), file, "exec"), vars(module))

    function: object = reduce(getattr, name.split("."), module)
    if not callable(function):
        raise TypeError(f"`{name}` is not a function")
    return function


@cache
def event_loop() -> Any:
    """One for all calls, since clients tie themselves to it. Its import is slow, and so is late."""
    import asyncio

    return asyncio.new_event_loop()


def main() -> None:
    requests, replies = os.fdopen(3, "rb"), os.fdopen(4, "wb")
    for stream in (requests, replies):
        os.set_inheritable(stream.fileno(), False)
    faulthandler.enable()

    def reply(number: int, fields: dict[str, object]) -> None:
        replies.write(f"{encode({'id': number, **fields})}\n".encode())
        replies.flush()

    _, file, name = sys.argv
    sys.argv = [file]
    try:
        function = load(Path(file), name)
    except BaseException as error:
        return reply(0, failure(error))
    reply(0, {"output": None})

    # Ids count from 1, so even a request that cannot be decoded gets its reply.
    for number, line in enumerate(requests, 1):
        try:
            output = function(decode(line.decode())["input"])
            if isinstance(output, CoroutineType):
                output = event_loop().run_until_complete(output)
            fields = {"output": spell(output)}
        except BaseException as error:
            fields = failure(error)
        reply(number, fields)
    return None


main()
