"""Reads the spectral solutions, and measures a result against those for the 2:1:1 ellipsoid."""
import csv
from typing import NamedTuple

import numpy as np

from harness import ROOT


class Solution(NamedTuple):
    flow: str
    time: float
    polar_radius: float
    equatorial_radius: float


def table(name):
    with open(ROOT / "integration-tests/src/test/resources/golden" / name) as file:
        return list(csv.DictReader(file, delimiter="\t"))


def rows():
    return [Solution(it["flow"], *(float(it[name]) for name in Solution._fields[1:]))
            for it in table("ellipsoid-exact.tsv") if float(it["time"]) > 0]


def error(points, triangles, exact):
    """Returns the larger of the errors in the two radii, which are read from a fit of the profile."""
    a, b, c = points[triangles.T]
    centred = points - np.average((a + b + c) / 3, axis=0, weights=np.linalg.norm(np.cross(b - a, c - a), axis=1))
    radii = np.linalg.norm(centred, axis=1)
    profile = np.polynomial.Legendre.fit(centred[:, 0] / radii, radii, 16, domain=[-1, 1])
    return max(abs(profile(1) - exact.polar_radius), abs(profile(0) - exact.equatorial_radius))
