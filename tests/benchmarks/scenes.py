"""Time and weigh the page 3D of every example, from its design to the message for the browser."""

import functools
import json
import time

import reducerkit as rk
from reducerkit._contract.whole import WHOLE_MACHINE
from reducerkit._families import picture_of
from reducerkit.widgets._board import packed


def page(design):
    analysis = rk.analyze(design)
    return [packed(functools.partial(picture_of, analysis, name)) for name in WHOLE_MACHINE]


def size_bytes(pictures):
    """Buffers travel as they are, beside the JSON."""
    buffers = []
    return len(json.dumps(pictures, default=buffers.append)) + sum(map(len, buffers))


def main():
    print("The first of each family also compiles its equations.")
    for name in rk.examples():
        start = time.process_time()
        pictures = page(rk.example(name))
        time_ms = 1000 * (time.process_time() - start)
        print(f"{name}: {time_ms:.0f} ms, {size_bytes(pictures) / 1000:.0f} kB {pictures[0].get('text', '')}")


if __name__ == "__main__":
    main()
