"""Presses Ctrl-C during `ablej.exe run Wait.java`, which prints its temporary folder and waits."""

import os
import signal
import subprocess
import sys
from pathlib import Path, PureWindowsPath

ablej = subprocess.Popen(
    ["wine", sys.argv[1], "run", "Wait.java"],
    stdout=subprocess.PIPE,
    start_new_session=True,
    # A background job starts with the signal ignored.
    preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
)
printed = PureWindowsPath(ablej.stdout.readline().decode().strip())
folder = Path(os.environ["WINEPREFIX"], "dosdevices", printed.drive.lower(), *printed.parts[1:])
assert (folder / "Wait.class").exists(), folder

# Like a console, this signals the JVM too.
os.killpg(ablej.pid, signal.SIGINT)
assert ablej.wait(60) != 0
assert not folder.exists(), folder
