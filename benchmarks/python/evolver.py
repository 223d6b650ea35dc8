"""Runs Surface Evolver (Debian: evolver-nox) on one body."""


def command(path, points, triangles, script, header=(), body="", constraint=lambda *vertices: ""):
    """Writes a datafile that keeps the body's volume, runs a script and prints the vertices as an OBJ file has them."""
    edges, faces = {}, []
    for a, b, c in triangles:
        sides = (a, b), (b, c), (c, a)
        faces.append([-edges[q, p] if (q, p) in edges else edges.setdefault((p, q), len(edges) + 1) for p, q in sides])
    path.write_text("\n".join([
        *header,
        "vertices", *("%d %.17g %.17g %.17g" % (i + 1, *point) + constraint(i) for i, point in enumerate(points)),
        "edges", *(f"{i} {a + 1} {b + 1}" + constraint(a, b) for (a, b), i in edges.items()),
        "faces", *("%d %d %d %d" % (i, *face) for i, face in enumerate(faces, 1)),
        "bodies", "1 " + " \\\n".join(map(str, range(1, len(faces) + 1))) + body,
        "read", "quiet on", "set body[1] target body[1].volume", *script, "quiet off",
        'foreach vertex do printf "v %.17g %.17g %.17g\\n",x,y,z', "quit 0", ""]))
    return "evolver", "-x", path


def explicit_steps(time, count):
    """The script for mean curvature flow."""
    return "area_normalization on", f"m {time / count!r}", f"g {count}"
