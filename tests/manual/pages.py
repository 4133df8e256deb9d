"""The README and the pages of the manual, taken apart."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^( *)(```+|~~~+)(.*)\n((?:.*\n)*?) *\2 *$", re.MULTILINE)


@dataclass(frozen=True)
class Block:
    place: str
    language: str
    text: str


class Page:
    def __init__(self, path):
        self.path = path
        self.name = path.stem
        self.text = path.read_text(encoding="utf-8")
        self.prose = FENCE.sub("", self.text)
        self.blocks = [self._block(fence) for fence in FENCE.finditer(self.text)]

    def _block(self, fence):
        indent, _, language, body = fence.groups()
        line = self.text.count("\n", 0, fence.start()) + 1
        text = "".join(row.removeprefix(indent) for row in body.splitlines(keepends=True))
        return Block(f"{self.path.name}:{line}", language.strip(), text)

    def block(self, opening):
        """The one block that starts with these words, which outlast a line's number."""
        found = [block for block in self.blocks if block.text.startswith(opening)]
        if len(found) != 1:
            raise LookupError(f"{len(found)} blocks of {self.path.name} start with {opening!r}")
        return found[0]

    def spans(self):
        """Each piece of inline code, on one line."""
        return [" ".join(span.split()) for span in re.findall(r"`([^`]+)`", self.prose)]

    def links(self):
        return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]+`", "", self.prose))

    def anchors(self):
        """As GitHub and GitLab make them of headings."""
        headings = re.findall(r"^#+ (.+)$", self.prose, re.MULTILINE)
        return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings}


PAGES = [Page(path) for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]]
