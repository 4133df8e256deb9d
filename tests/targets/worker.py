"""A worker that doubles numbers, or echoes. Its argument says how it misbehaves, mostly at 7."""

import json
import os
import sys
import time

mode = sys.argv[1]
held: list[str] = []

for line in sys.stdin:
    request = json.loads(line)
    number, x = request["id"], request["input"]
    reply = json.dumps({"id": number, "output": x if mode in ("echo", "reversing") else 2 * x})
    match mode, x:
        case "logging", _:
            print(f'working on\n{line}{{"id": {number}, "level": "info"}}\n\n{reply}')
        case "retiring", _:
            print(reply)
            break
        case "reversing", _:
            held.insert(0, reply)
            if len(held) == 3:
                print("\n".join(held))
                held.clear()
        case "twice", 7:
            print(reply, json.dumps({"id": number, "output": -1}), sep="\n")
        case "error", 7:
            print("thinking")
            print(json.dumps({"id": number, "error": "no sevens"}))
        case "crash", 7:
            print("last words", file=sys.stderr)
            os.kill(os.getpid(), 9)
        case "hang", 7:
            print("going to sleep")
            time.sleep(600)
        case "half", 7:
            print(reply[:-5])
        case "half_and_exit", 7:
            print(reply[:-2], end="")
            break
        case "nan", 7:
            print(json.dumps({"id": number, "output": float("nan")}))
        case "stray", 7:
            print(json.dumps({"id": number + 100, "output": 14}))
        case _:
            print(reply)
