"""Prints the length on paper, in mm, of each dimension line in an SVG sheet."""

import math
import re
import sys
from xml.etree import ElementTree

root = ElementTree.parse(sys.stdin).getroot()
millimetres = float(root.attrib["width"].removesuffix("mm")) / float(root.attrib["viewBox"].split()[2])
for layer in root:
    if "dimensions" in layer.attrib.values():
        x1, y1, x2, y2 = map(float, re.split("[ML ]", layer[0].attrib["d"])[1:])
        print(f" {millimetres * math.hypot(x2 - x1, y2 - y1):.3f}", end=" ")
