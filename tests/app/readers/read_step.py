"""Reads STEP files with gmsh. For each, it prints the solids with their volumes, the kinds of face, and the overlaps."""

import itertools
import json
import sys
from typing import Any

import gmsh


def boxes_overlap(first: tuple[float, ...], second: tuple[float, ...]) -> bool:
    return all(min(first[i + 3], second[i + 3]) - max(first[i], second[i]) > 1e-4 for i in range(3))


def shared_volume(first: tuple[int, int], second: tuple[int, int]) -> float:
    occ = gmsh.model.occ
    shared, _ = occ.intersect(occ.copy([first]), occ.copy([second]))
    return sum(occ.getMass(*piece) for piece in shared if piece[0] == 3)


def read(path: str) -> dict[str, Any]:
    gmsh.clear()
    occ = gmsh.model.occ
    occ.importShapes(path)
    occ.synchronize()
    solids = gmsh.model.getEntities(3)
    names = {solid: gmsh.model.getEntityName(*solid).split("/")[-1] for solid in solids}
    boxes = {solid: occ.getBoundingBox(*solid) for solid in solids}
    return {
        "solids": [{"name": names[solid], "volume": occ.getMass(*solid), "box": boxes[solid]} for solid in solids],
        "faces": sorted({gmsh.model.getType(*face) for face in gmsh.model.getEntities(2)}),
        "overlaps": [
            [names[first], names[second]]
            for first, second in itertools.combinations(solids, 2)
            if boxes_overlap(boxes[first], boxes[second]) and shared_volume(first, second) > 1e-6
        ],
    }


gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
json.dump([read(path) for path in sys.argv[1:]], sys.stdout)
