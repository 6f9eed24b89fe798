"""Prints, as JSON, what ezdxf finds in a DXF file."""

import json
import sys

from ezdxf import recover

document, auditor = recover.readfile(sys.argv[1])
entities = []
for entity in document.modelspace():
    found = {"type": entity.dxftype(), "layer": entity.dxf.layer}
    if found["type"] == "CIRCLE":
        found.update(centre=list(entity.dxf.center)[:2], radius=entity.dxf.radius)
    elif found["type"] == "LWPOLYLINE":
        found.update(closed=entity.closed, vertices=[list(point) for point in entity.get_points("xyb")])
    elif found["type"] == "TEXT":
        found.update(text=entity.dxf.text)
    entities.append(found)
json.dump(
    {
        "version": document.dxfversion,
        "units": document.header["$INSUNITS"],
        "faults": [fault.message for fault in auditor.errors + auditor.fixes],
        "entities": entities,
    },
    sys.stdout,
)
