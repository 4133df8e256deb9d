"""What a page takes for granted, which is in `given/PAGE`.

| File | Is |
|---|---|
| `before.console`, `after.console` | A transcript that is run before the page's blocks, or after. |
| `NAME.in` | A frame. It becomes `NAME`, with a block for each `{{ its opening words }}`. |
| any other | Copied. |

The example specs are always there, and a transcript finds the checkout at `$CHECKOUT`.
"""

import re
import shutil
from pathlib import Path

from pages import ROOT, Block

GIVEN = Path(__file__).parent / "given"
SLOT = re.compile(r"\{\{ (.+) \}\}\n")


def framed(page):
    """The blocks that the page's frames take."""
    frames = (path.read_text(encoding="utf-8") for path in (GIVEN / page.name).rglob("*.in"))
    return {page.block(opening) for frame in frames for opening in SLOT.findall(frame)}


def transcripts(page, name):
    return [
        Block(f"given/{page.name}/{path.name}", "console", path.read_text(encoding="utf-8"))
        for path in (GIVEN / page.name).glob(f"{name}.console")
    ]


def furnish(page, folder):
    folder.mkdir()
    for spec in ROOT.glob("target/specs/*.wasm"):
        (folder / spec.name).symlink_to(spec)
    if (GIVEN / page.name).exists():
        ignore = shutil.ignore_patterns("*.console")
        shutil.copytree(GIVEN / page.name, folder, ignore=ignore, dirs_exist_ok=True)
    for frame in list(folder.rglob("*.in")):
        text = SLOT.sub(lambda slot: page.block(slot[1]).text, frame.read_text(encoding="utf-8"))
        frame.with_suffix("").write_text(text, encoding="utf-8")
        frame.unlink()
