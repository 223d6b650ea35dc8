"""Voxel images like those that people segment, from fixed seeds."""
import numpy as np
from scipy.ndimage import gaussian_filter
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D
from vtkmodules.vtkIOPLY import vtkPLYWriter


def write(path, mask, spacing=(1, 1, 1)):
    """Meshes voxels by marching cubes, as image tools do."""
    padded = np.pad(mask, 1).astype(np.float32)
    image = vtkImageData()
    image.SetDimensions(padded.shape)
    image.SetSpacing(spacing)
    image.GetPointData().SetScalars(numpy_to_vtk(padded.ravel("F")))
    contour = vtkFlyingEdges3D()
    contour.SetInputData(image)
    contour.SetValue(0, 0.5)
    contour.ComputeNormalsOff()
    writer = vtkPLYWriter()
    writer.SetInputConnection(contour.GetOutputPort())
    writer.SetFileName(str(path))
    writer.Write()
    return path


def noisy_mask(vertices):
    """A sponge with noise on it. Its features have one size, so its tunnels and specks grow in number with it."""
    random = np.random.default_rng(1)
    size = (round((vertices / 0.235) ** (1 / 3)),) * 3
    field = gaussian_filter(random.normal(size=size), 4, mode="wrap")
    return field / field.std() + 0.12 * random.normal(size=size) > 0.2


def limbs():
    """A ball with twelve thin arms of different widths."""
    random = np.random.default_rng(2)
    places = np.stack(np.mgrid[-32:33, -32:33, -32:33], axis=-1)
    mask = np.linalg.norm(places, axis=-1) < 9
    for radius in np.linspace(1.2, 2.6, 12):
        axis = random.normal(size=3)
        axis /= np.linalg.norm(axis)
        along = np.clip(places @ axis, 0, 29)
        mask |= np.linalg.norm(places - along[..., None] * axis, axis=-1) < radius
    return mask


def particles():
    """125 ellipsoids that keep clear of each other."""
    random = np.random.default_rng(3)
    cell = np.stack(np.mgrid[-6:7, -6:7, -6:7], axis=-1)
    return np.block([[[np.linalg.norm(cell / random.uniform(2, 5, size=3), axis=-1) < 1
                       for _ in range(5)] for _ in range(5)] for _ in range(5)])
