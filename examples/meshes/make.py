"""Makes the tutorials' meshes, which are synthetic. Needs NumPy, SciPy, scikit-image and meshio."""
from pathlib import Path

import meshio
import numpy as np
from scipy.spatial import ConvexHull
from skimage.measure import marching_cubes

FOLDER = Path(__file__).parent


def distance_to_rod(points, start, end, radius):
    start, along = np.array(start), np.subtract(end, start)
    share = np.clip((points - start) @ along / (along @ along), 0, 1)
    return np.linalg.norm(points - start - share[..., None] * along, axis=-1) - radius


def vessel():
    """A forked vessel with a bulge, as a noisy mask with thick slices."""
    parts = [((6, 24, 12), (30, 24, 14), 5), ((30, 24, 14), (52, 8, 18), 3.6),
             ((30, 24, 14), (52, 40, 10), 4), ((34, 24, 22), (35, 24, 23), 6.5)]
    spacing = (1, 1, 1.5)
    voxels = np.moveaxis(np.indices((60, 48, 24)), 0, -1) * spacing
    distance = np.min([distance_to_rod(voxels, *part) for part in parts], axis=0)
    mask = distance + np.random.default_rng(1).normal(0, 0.3, distance.shape) < 0
    mask[12, 36, 8] = mask[46, 26, 6] = mask[20, 12, 12] = True
    points, triangles, _, _ = marching_cubes(np.pad(mask, 1), 0.5, spacing=spacing, gradient_direction="ascent")
    points -= spacing
    part = np.argmin([distance_to_rod(points, *part) for part in parts], axis=0)
    meshio.write_points_cells(FOLDER / "vessel.ply", points.astype("f4"), [("triangle", triangles.astype("i4"))],
                              point_data={"part": part.astype("i4")})


def particles():
    """Four balls that overlap a little, each an object of an OBJ file."""
    balls = [((0, 0, 0), 1), ((1.78, 0, 0), 0.8), ((1.006, 1.5, 0), 0.9), ((-1.3, 0.9, 0), 0.6)]
    lines, first = [], 1
    for number, (centre, radius) in enumerate(balls, start=1):
        count = round(900 * radius**2)
        height = 1 - (2 * np.arange(count) + 1) / count
        angle = np.arange(count) * np.pi * (3 - np.sqrt(5))
        ring = np.sqrt(1 - height**2)
        unit = np.column_stack([ring * np.cos(angle), ring * np.sin(angle), height])
        lines.append(f"o particle-{number}")
        lines += ["v %.5f %.5f %.5f" % tuple(point) for point in centre + radius * unit]
        for triangle in ConvexHull(unit).simplices:
            outward = triangle if np.linalg.det(unit[triangle]) > 0 else triangle[::-1]
            lines.append("f %d %d %d" % tuple(outward + first))
        first += count
    (FOLDER / "particles.obj").write_text("\n".join(lines) + "\n")


vessel()
particles()
