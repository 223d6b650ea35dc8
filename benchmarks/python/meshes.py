"""Reads and writes the races' meshes."""
import numpy as np

from harness import LAUNCHER, timed


def read_obj(text):
    """Returns the points and the triangles."""
    lines = [line.split() for line in text.splitlines()]
    return (np.array([words[1:4] for words in lines if words[:1] == ["v"]], float),
            np.array([words[1:] for words in lines if words[:1] == ["f"]], int) - 1)


def write_obj(path, points, triangles):
    path.write_text("".join([*("v %.17g %.17g %.17g\n" % tuple(point) for point in points),
                             *(f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in triangles)]))


def shape(folder, description):
    """Returns the points and the triangles of a built-in shape."""
    path = folder / "shape.obj"
    path.unlink(missing_ok=True)
    timed(LAUNCHER, "convert", "shape:" + description, path, "--force")
    return read_obj(path.read_text())
