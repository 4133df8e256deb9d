"""terminal.py TYPED COMMAND... runs a command at a real terminal, and prints what it shows."""

import contextlib
import fcntl
import os
import pty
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
os.write(terminal, typed.encode())
with contextlib.suppress(OSError):  # Linux says EIO when the command has gone.
    while shown := os.read(terminal, 4096):
        sys.stdout.buffer.write(shown)
os.waitpid(child, 0)
