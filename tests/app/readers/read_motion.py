"""Prints the number of rows in a motion table in mm, and the least and the greatest distance from B to C."""

import csv
import math
import sys


def joint(row: dict[str, str], name: str) -> tuple[float, float]:
    return float(row[f"{name} x (mm)"]), float(row[f"{name} y (mm)"])


lengths = [math.dist(joint(row, "B"), joint(row, "C")) for row in csv.DictReader(sys.stdin)]
print(len(lengths), f"{min(lengths):.5f} {max(lengths):.5f}")
