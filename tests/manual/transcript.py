"""The commands of an `sh` or `console` block, and what the block promises of each."""

import re
from dataclasses import dataclass, field


@dataclass
class Step:
    command: str
    shown: list = field(default_factory=list)

    def code(self, implied):
        """What a comment says, or 1 if a finding is shown, or else what the page implies."""
        if said := re.search(r"#.*\bexits with (\d+)", self.command):
            return int(said[1])
        return 1 if any(line.startswith("✗") for line in self.shown) else implied

    def first_missing(self, output):
        """The first line that is shown but was not printed, in that order. `…` is any text."""
        printed = (line.rstrip() for line in output.splitlines())
        for line in self.shown:
            pattern = re.compile(".*".join(map(re.escape, line.split("…"))))
            if not any(map(pattern.fullmatch, printed)):
                return line
        return None


def steps(language, text):
    found = []
    for line in filter(None, map(str.rstrip, text.splitlines())):
        if found and found[-1].command.endswith("\\"):
            found[-1].command += f"\n{line}"
        elif language == "sh" or line.startswith("$ "):
            found.append(Step(line.removeprefix("$ ")))
        else:
            found[-1].shown.append(line)
    return found
