"""Measures what Morphy adds to a call to a target. docs/targets.md has the method."""

import json
import math
import os
import subprocess
import sys
import tempfile
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from bench import MORPHY, ROOT, Run, peer, race, rate

# Differences, since a sum is the same both ways round, and would be called for only once.
DIFFERENCES = (
    "specs/trig --seeds random_values --set count=300 --datamorphisms diff "
    "--metamorphisms diff_sin,diff_cos,diff_tan"
)
SERVICE_SECONDS, CONCURRENCY, SERVICE_CALLS = 0.05, 32, 3200
IMAGES, IMAGE_BYTES = 2600, 150_000


def ratios(angle: float) -> dict[str, float]:
    """The trivial target."""
    return {"sin": math.sin(angle), "cos": math.cos(angle), "tan": math.tan(angle)}


def length(image: dict[str, bytes]) -> int:
    """The target that takes images. An error would fail the measurement."""
    assert len(image["bytes"]) == IMAGE_BYTES
    return IMAGE_BYTES


class SlowEcho(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        time.sleep(SERVICE_SECONDS)
        self.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n%s" % (len(body), body))


class Service(ThreadingHTTPServer):
    request_queue_size = CONCURRENCY


def calling(arguments: str) -> Run:
    """Times a whole process, and counts only the cases that cost a call and got an output."""
    spec, *flags = arguments.split()
    command = [MORPHY, "run", f"target/{spec}.wasm", "--json", "--analysers=none", *flags]
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        summary = json.load(process.stdout)
        _, _, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    assert summary["errors"] == 0, summary["findings"]
    return Run(summary["target_calls"], summary["failures"], seconds, usage.ru_maxrss * 1024)


def function_against_hypothesis() -> tuple[float, float]:
    """The cases a second of each."""
    target = f"--target python:benches/targets.py:ratios --python {sys.executable}"
    results = race(
        {
            "Morphy": lambda: calling(f"{DIFFERENCES} {target}"),
            "Hypothesis": lambda: peer(sys.executable, "benches/peers/hypothesis_pairs.py"),
        }
    )
    return rate(results["Morphy"]), rate(results["Hypothesis"])


def share_of_ideal_rate() -> float:
    with Service(("127.0.0.1", 0), SlowEcho) as service:
        threading.Thread(target=service.serve_forever, daemon=True).start()
        numbers = f"test-specs/faulty --set count={SERVICE_CALLS // 2}"
        target = f"--target http://127.0.0.1:{service.server_port} --concurrency {CONCURRENCY}"
        runs = [calling(f"{numbers} {target}") for _ in range(3)]
        service.shutdown()
    return rate(runs) / (CONCURRENCY / SERVICE_SECONDS)


def memory_over_image_size() -> float:
    with tempfile.TemporaryDirectory() as folder:
        for number in range(IMAGES):
            Path(folder, f"{number}.jpg").write_bytes(os.urandom(IMAGE_BYTES))
        images = f"test-specs/values --load {folder} --datamorphisms none"
        run = calling(f"{images} --target python:benches/targets.py:length")
    assert run.cases == IMAGES
    return run.peak_bytes / (IMAGES * IMAGE_BYTES)


def report() -> None:
    ours, theirs = function_against_hypothesis()
    print(f"A python: target takes {ours:,.0f} calls a second: {ours / theirs:.1f}x Hypothesis")
    service = f"A {SERVICE_SECONDS * 1000:.0f} ms service at concurrency {CONCURRENCY}"
    print(f"{service} reaches {share_of_ideal_rate():.1%} of its ideal rate")
    images = f"{IMAGES:,} images of {IMAGE_BYTES // 1000} KB"
    print(f"{images} pass through in {memory_over_image_size():.2f}x their size in memory")
