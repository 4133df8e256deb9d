"""terminal.py TYPED COMMAND... runs a command at a real terminal, and prints what it shows.

TYPED is typed a part at a time. A part such as `<<text>>` waits until the command has shown that.
"""

import contextlib
import fcntl
import os
import pty
import re
import signal
import struct
import sys
import termios

typed, *command = sys.argv[1:]
child, terminal = pty.fork()
if child == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    os.execv(command[0], command)

signal.alarm(120)  # A command that waits for more typing fails its test, and does not hang it.
shown, seen = b"", 0
with contextlib.suppress(OSError):  # Linux says EIO when the command has gone.
    for position, part in enumerate(re.split(b"<<|>>(?!>)", typed.encode())):
        if position % 2 == 0:
            os.write(terminal, part)
            continue
        while part not in shown[seen:]:
            shown += os.read(terminal, 4096)
        seen = shown.index(part, seen) + len(part)
    while more := os.read(terminal, 4096):
        shown += more
sys.stdout.buffer.write(shown)
os.waitpid(child, 0)
