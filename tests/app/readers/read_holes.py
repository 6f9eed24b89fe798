"""Prints the centres of the holes in a picture of parts, in pixels. The picture is a PGM on standard input.

A hole is a small white patch that the cut lines close off from everything else.
"""

import json
import sys

_, size, _, pixels = sys.stdin.buffer.read().split(b"\n", 3)
width = int(size.split()[0])
least, most = int(sys.argv[1]), int(sys.argv[2])
unseen = bytearray(value > 235 for value in pixels)
centres = []
start = unseen.find(1)
while start >= 0:
    patch = [start]
    unseen[start] = 0
    for index in patch:
        for other in (index - 1, index + 1, index - width, index + width):
            if 0 <= other < len(unseen) and unseen[other]:
                unseen[other] = 0
                patch.append(other)
    if least <= len(patch) <= most:
        centres.append([sum(i % width for i in patch) / len(patch), sum(i // width for i in patch) / len(patch)])
    start = unseen.find(1, start)
json.dump(centres, sys.stdout)
