"""Measures the page's case table with a million cases: at the server, and in a browser."""

import http.client
import json
import random
import signal
import statistics
import subprocess
import time
from urllib.parse import urlsplit

from bench import MORPHY, ROOT

# With n angles, trig pairs makes n(2n - 1) cases.
SCRIPT = """
setParameter(count; 708)
makeSeed([random_values])
makeMutants1stOrderComplete([sum, diff])
executeTestCases()
checkMetamorphisms()
"""
PAGES = 50


def timed(link: str, route: str, script: str | None = None) -> tuple[float, bytes]:
    """The milliseconds that a request takes, and its answer."""
    address = urlsplit(link)
    connection = http.client.HTTPConnection(address.netloc)
    headers = {"Authorization": f"Bearer {address.fragment}"}
    start = time.perf_counter()
    connection.request("POST" if script else "GET", f"/api/{route}", script, headers)
    response = connection.getresponse()
    answer = response.read()
    assert response.status < 300, answer
    return 1000 * (time.perf_counter() - start), answer


def spread(times: list[float]) -> str:
    return f"{statistics.median(times):.1f} ms, and {max(times):.1f} at worst"


def measure(link: str) -> None:
    timed(link, "commands", SCRIPT)
    total = json.loads(timed(link, "summary")[1])["cases"]
    print(f"\nThe page's table, with {total:,} cases")
    for order in ["", "sort=id", "sort=input", "sort=output", "failed=true"]:
        first, answer = timed(link, f"page/cases?{order}&limit=100")
        offsets = random.choices(range(json.loads(answer)["total"] - 100), k=PAGES)
        pages = [timed(link, f"page/cases?{order}&limit=100&offset={at}")[0] for at in offsets]
        print(f"  {order or 'as made':12} first page {first:5,.0f} ms; others {spread(pages)}")

    drawn = json.loads(subprocess.check_output(["node", "benches/scrolling.mjs", link], cwd=ROOT))
    print(f"  In Chromium, a jump of the scroll bar is drawn in {spread(drawn['jumps'])}")
    print(f"  In Chromium, sorting by input takes {drawn['sort']:,.0f} ms")


def report() -> None:
    command = [MORPHY, "ui", "target/specs/trig.wasm", "--no-open"]
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        assert server.stdout is not None
        try:
            measure(server.stdout.readline().strip())
        finally:
            server.send_signal(signal.SIGTERM)
