"""Takes as many seconds to load as DELAY says. It is both a module and a worker."""

import json
import os
import sys
import time

time.sleep(float(os.environ["DELAY"]))


def double(x: int) -> int:
    return 2 * x


if __name__ == "__main__":
    for request in map(json.loads, sys.stdin):
        print(json.dumps({"id": request["id"], "output": double(request["input"])}))
