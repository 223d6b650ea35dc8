"""`write DIR SEEDS` makes meshes with random data through VTK and meshio. `check DIR SEEDS` has them read back.

In between, each DIR/NAME.EXT is to be converted to DIR/NAME.EXT.to.OTHER for every format.
"""
import sys
from pathlib import Path

import meshio
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

TYPES = "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split()
NAMES = ["data", "name", "wall shear", "Größe", "a(b)", "50%", "information", "x.y"]
ROLES = ["Scalars", "Vectors", "Normals", "TCoords", "Tensors", "GlobalIds", "PedigreeIds"]


def sphere(random):
    source = vtk.vtkSphereSource()
    source.SetThetaResolution(int(random.integers(4, 9)))
    source.Update()
    points = vtk_to_numpy(source.GetOutput().GetPoints().GetData()).astype(float)
    triangles = vtk_to_numpy(source.GetOutput().GetPolys().GetData()).reshape(-1, 4)[:, 1:]
    return np.round(points * random.uniform(8, 12, (len(points), 1)), 3), triangles.copy()


def numbers(random, kind, *shape):
    if kind.startswith("float"):
        return (random.integers(-999, 999, shape) / random.choice([1, 8])).astype(kind)
    return random.integers(np.iinfo(kind).min, np.iinfo(kind).max, shape, dtype=kind, endpoint=True)


def named(array, name):
    array.SetName(name)
    return array


def random_array(random, name, count):
    kind = random.choice(TYPES + ["bit", "string"])
    if kind in TYPES:
        array = numpy_to_vtk(numbers(random, kind, count, random.choice([1, 1, 2, 3, 5])), deep=True)
        for k in range(array.GetNumberOfComponents() if random.random() < 0.3 else 0):
            array.SetComponentName(k, f"part {k}")
        return named(array, name)
    array = vtk.vtkBitArray() if kind == "bit" else vtk.vtkStringArray()
    for _ in range(count):
        array.InsertNextValue(int(random.integers(2)) if kind == "bit" else str(random.choice(NAMES + [""])))
    return named(array, name)


def fill(random, section, count):
    for name in random.choice(NAMES, 4, replace=False):
        section.AddArray(random_array(random, str(name), count))
    for role, kind, width in (("Scalars", "uint8", 4), ("Scalars", "float32", 1), ("Vectors", "float64", 3), ("Normals", "float32", 3),
                              ("TCoords", "float32", 2), ("Tensors", "float64", 9), ("PedigreeIds", "int32", 1)):
        if random.random() < 0.4:
            getattr(section, "Set" + role)(named(numpy_to_vtk(numbers(random, kind, count, width), deep=True), f"my{role}{width}"))


def poly_data(points, triangles):
    mesh = vtk.vtkPolyData()
    mesh.SetPoints(vtk.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    mesh.SetPolys(vtk.vtkCellArray())
    for triangle in triangles:
        mesh.GetPolys().InsertNextCell(3, triangle.tolist())
    return mesh


def save(writer, mesh, path):
    writer.SetInputData(mesh)
    writer.SetFileName(str(path))
    writer.Write()


def write_with_vtk(random, stem):
    points, triangles = sphere(random)
    mesh = poly_data(points, triangles)
    fill(random, mesh.GetPointData(), len(points))
    fill(random, mesh.GetCellData(), len(triangles))
    for name in random.choice(NAMES, 2, replace=False):
        mesh.GetFieldData().AddArray(random_array(random, str(name), int(random.integers(1, 4))))
    grid = vtk.vtkUnstructuredGrid()
    grid.ShallowCopy(mesh)
    grid.SetCells(vtk.VTK_TRIANGLE, mesh.GetPolys())
    for writer, data, suffix in ((vtk.vtkXMLPolyDataWriter(), mesh, ".vtp"), (vtk.vtkXMLUnstructuredGridWriter(), grid, ".vtu")):
        writer.SetDataMode(int(random.integers(3)))
        writer.SetEncodeAppendedData(int(random.integers(2)))
        writer.SetCompressorType(int(random.integers(2)))
        save(writer, data, f"{stem}-vtk{suffix}")
    writer = vtk.vtkDataSetWriter()
    writer.SetFileType(int(random.integers(1, 3)))
    save(writer, grid if random.random() < 0.5 else mesh, f"{stem}-vtk.vtk")

    model = poly_data(points, triangles)
    model.GetPointData().SetScalars(named(numpy_to_vtk(numbers(random, "uint8", len(points), 3), deep=True), "RGB"))
    model.GetPointData().SetTCoords(numpy_to_vtk(numbers(random, "float32", len(points), 2), deep=True))
    writer = vtk.vtkPLYWriter()
    writer.SetArrayName("RGB")
    writer.AddComment("SPACE=RAS")
    writer.SetFileType(int(random.integers(1, 3)))
    save(writer, model, f"{stem}-model.ply")


def write_with_meshio(random, stem):
    points, triangles = sphere(random)
    cells = [("triangle", triangles.astype("int32"))]
    on_points = {f"p_{kind}": numbers(random, kind, len(points)) for kind in TYPES}
    on_cells = {f"c_{kind}": [numbers(random, kind, len(triangles))] for kind in TYPES}
    binary = bool(random.integers(2))
    meshio.vtu.write(f"{stem}-meshio.vtu", meshio.Mesh(points, cells, on_points, on_cells), binary=binary)
    meshio.write(f"{stem}-meshio.vtk", meshio.Mesh(points, cells, on_points, on_cells), "vtk42", binary=binary)
    del on_points["p_int16"]  # meshio cannot read its own
    meshio.ply.write(f"{stem}-meshio.ply", meshio.Mesh(points, cells, on_points), binary=True)
    entities = random.integers(3, 7, len(triangles)).astype("int32")
    tags = {"gmsh:geometrical": [entities], "gmsh:physical": [entities % 2 + 1], "heat": [random.random(len(triangles))]}
    names = {"inlet": np.array([1, 2]), "outer wall": np.array([2, 2])}
    mesh = meshio.Mesh(points, cells, {"velocity": random.random((len(points), 3))}, tags, names)
    meshio.write(f"{stem}-meshio.msh", mesh, "gmsh22", binary=binary)


def read_with_vtk(path):
    readers = {".vtp": vtk.vtkXMLPolyDataReader, ".vtu": vtk.vtkXMLUnstructuredGridReader, ".vtk": vtk.vtkDataSetReader,
               ".ply": vtk.vtkPLYReader, ".obj": vtk.vtkOBJReader, ".stl": vtk.vtkSTLReader}
    reader = readers[path.suffix]()
    reader.SetFileName(str(path))
    reader.Update()
    return reader


def describe(array):
    if array.IsA("vtkStringArray") or array.IsA("vtkBitArray"):
        return array.GetClassName(), [array.GetValue(i) for i in range(array.GetNumberOfValues())]
    values = vtk_to_numpy(array)
    return values.dtype.kind, values.itemsize, values.tolist(), [array.GetComponentName(k) for k in range(array.GetNumberOfComponents())]


def arrays(section):
    return {section.GetArrayName(i): section.GetAbstractArray(i) for i in range(section.GetNumberOfArrays())}


def same(what, found, expected):
    assert np.array_equal(found, expected) if isinstance(expected, np.ndarray) else found == expected, f"{what}: {found} is not {expected}"


def check_vtk(path, result):
    before, after = read_with_vtk(path).GetOutput(), read_with_vtk(result).GetOutput()
    if path.suffix == result.suffix:
        same(result, after.GetClassName(), before.GetClassName())
    for part in "PointData", "CellData", "FieldData":
        old, new = getattr(before, "Get" + part)(), getattr(after, "Get" + part)()
        same(result, sorted(arrays(new)), sorted(arrays(old)))
        for name, array in arrays(old).items():
            if "Normals" not in name:
                same(f"{result}, {name}", describe(arrays(new)[name]), describe(array))
        for role in ROLES if part != "FieldData" else ():
            active = [getattr(section, "Get" + role)() for section in (new, old)]
            same(f"{result}, {role}", *(array and array.GetName() for array in active))
    if after.GetPointData().GetNormals():
        points = vtk_to_numpy(after.GetPoints().GetData())
        triangles = np.array([[after.GetCell(t).GetPointId(k) for k in range(3)] for t in range(after.GetNumberOfCells())])
        a, b, c = points[triangles.T]
        normals = np.zeros_like(points)
        np.add.at(normals, triangles, np.cross(b - a, c - a)[:, None])
        assert np.allclose(vtk_to_numpy(after.GetPointData().GetNormals()), normals / np.linalg.norm(normals, axis=1)[:, None], atol=1e-6), result


def check_model(path):
    """Each of VTK's readers finds the note where 3D Slicer looks for it, and the colours and the texture where a viewer does."""
    before = read_with_vtk(path).GetOutput().GetPointData()
    readers = {suffix: read_with_vtk(converted(path, suffix)) for suffix in ("ply", "vtp", "vtu", "vtk", "obj", "stl")}
    comments = readers["ply"].GetComments()
    notes = [comments.GetValue(0), readers["obj"].GetComment(), readers["stl"].GetHeader(), readers["vtk"].GetHeader()]
    assert all("SPACE=RAS" in note for note in notes), notes
    same(path, readers["vtp"].GetOutput().GetFieldData().GetAbstractArray("SPACE").GetValue(0), "RAS")
    for suffix in "ply", "vtp", "vtu", "vtk":
        after = readers[suffix].GetOutput().GetPointData()
        same(f"{path} as {suffix}", vtk_to_numpy(after.GetScalars()), vtk_to_numpy(before.GetScalars()))
        same(f"{path} as {suffix}", vtk_to_numpy(after.GetTCoords()), vtk_to_numpy(before.GetTCoords()))


def check_meshio(path, result):
    before, after = (meshio.read(file, "gmsh" if file.suffix == ".msh" else None) for file in (path, result))
    same(result, after.points, before.points)
    same(result, after.cells[0].data, before.cells[0].data)
    pairs = [(name, after.point_data[name], values) for name, values in before.point_data.items()]
    pairs += [(name, after.cell_data[name][0], values[0]) for name, values in before.cell_data.items()]
    pairs += [(name, after.field_data[name], values) for name, values in before.field_data.items()]
    for name, found, expected in pairs:
        same(f"{result}, {name}", found.ravel().tolist(), expected.ravel().tolist())
        if path.suffix == result.suffix:
            same(f"{result}, {name}", (found.dtype.str[1:], found.shape), (expected.dtype.str[1:], expected.shape))


def converted(path, suffix):
    return Path(f"{path}.to.{suffix}")


def check(stem):
    for source in "vtp", "vtu", "vtk":
        for target in "vtp", "vtu", "vtk":
            check_vtk(Path(f"{stem}-vtk.{source}"), converted(f"{stem}-vtk.{source}", target))
    check_model(Path(f"{stem}-model.ply"))
    for source, targets in {"vtu": "vtu vtk", "vtk": "vtk vtu", "ply": "ply vtu", "msh": "msh vtu"}.items():
        for target in targets.split():
            check_meshio(Path(f"{stem}-meshio.{source}"), converted(f"{stem}-meshio.{source}", target))


if __name__ == "__main__":
    command, folder, seeds = sys.argv[1:]
    for seed in range(int(seeds)):
        if command == "write":
            write_with_vtk(np.random.default_rng([seed, 0]), Path(folder, str(seed)))
            write_with_meshio(np.random.default_rng([seed, 1]), Path(folder, str(seed)))
        else:
            check(Path(folder, str(seed)))
