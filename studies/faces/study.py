"""The paper's section 5.3: the same saved sets go through two recognisers."""

from pathlib import Path

from faces.album import lay_out
from faces.eigenfaces import Eigenfaces, serving
from tool import ROOT, function, morphy


def run(folder: Path) -> None:
    print(compare(folder, lay_out(folder), function("faces/dlib_model.py", "distance", "dlib")))


def compare(folder: Path, originals: list[Path], flags: list[str]) -> str:
    """Plays the example's scripts. `flags` must define the target `dlib`."""
    play(folder, "sets.scr")
    with serving(Eigenfaces(photo.read_bytes() for photo in originals)) as url:
        return play(folder, "compare.scr", "--target", f"eigenfaces={url}", *flags)


def play(folder: Path, script: str, *flags: str) -> str:
    line = "play --allow-read faces --out . --spec-path"
    return morphy(folder, line, ROOT / "target/specs", ROOT / "examples/faces" / script, *flags)
