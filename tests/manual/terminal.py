"""A reader's terminal: it takes one command at a time, and remembers `cd` and `export`."""

import os
import re
import signal
import subprocess
import threading

from pages import ROOT

MORPHY = ROOT / "target/release/morphy"
# The first build in a language installs its tools.
PATIENCE = 600
SCRIPT = """source "$1"
{command}
code=$?
{{ export -p; printf 'cd %q\\n' "$PWD"; }} > "$1"
exit $code"""


class Terminal:
    def __init__(self, folder, scratch):
        self.folder = folder
        self.memory = scratch / "memory.sh"
        self.memory.touch()
        self.environment = os.environ | {
            "PATH": f"{MORPHY.parent}{os.pathsep}{os.environ['PATH']}",
            "CHECKOUT": str(ROOT),
            "PYTHONDONTWRITEBYTECODE": "1",
            "XDG_STATE_HOME": str(scratch),
            # Kept between runs, since the SDK's dependencies are slow to compile.
            "CARGO_TARGET_DIR": str(ROOT / "target/manual"),
        }

    def enter(self, command):
        """Gives the exit code and all that was printed."""
        with subprocess.Popen(
            ["bash", "-c", SCRIPT.format(command=command), "bash", self.memory],
            cwd=self.folder,
            # `true` is a browser that opens no window.
            env=self.environment | {"BROWSER": "true"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as shell:
            watchdog = threading.Timer(PATIENCE, os.killpg, [shell.pid, signal.SIGKILL])
            watchdog.start()
            try:
                output = "".join(self._watch(shell, command))
                return shell.wait(), output
            except KeyboardInterrupt:
                # In a session of its own, it would not hear of this.
                os.killpg(shell.pid, signal.SIGINT)
                raise
            finally:
                watchdog.cancel()

    @staticmethod
    def _watch(shell, command):
        for line in shell.stdout:
            yield line
            # It serves until Ctrl-C.
            if command.startswith("morphy ui") and re.search(r"http://\S+#", line):
                os.killpg(shell.pid, signal.SIGINT)
