"""The targets that the executers of each `features` spec call."""


def cube_x(request: dict[str, int]) -> dict[str, int]:
    return {"y": request["x"] ** 3}


def text_for_two(request: dict[str, int]) -> dict[str, int] | str:
    return "eight" if request["x"] == 2 else cube_x(request)


def triple(x: int) -> int:
    return 3 * x


def spell(x: int) -> str:
    return str(x)
