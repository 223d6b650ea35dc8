package org.surfaceflow.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/** The kinds of mesh file. More may be added. */
public enum MeshFormat {
    /** Wavefront OBJ. Of fields it holds colours of vertices, texture coordinates, and groups of faces. */
    OBJ,
    /** Geomview's Object File Format, as text. Of fields it holds colours. */
    OFF,
    /** Stanford PLY, as text or binary. It is written in binary, in double precision. */
    PLY,
    /** STL, as text or binary. It is written in binary, which has single precision, unless that would lose something. */
    STL,
    /** Gmsh's MSH 2.2 and 4.1, as text or binary. A volume mesh gives its skin. It is written as 2.2 text. */
    MSH,
    /** Legacy VTK up to version 5.1, as text or binary. A volume mesh gives its skin. It is written as binary 4.2. */
    VTK,
    /** VTK's XML PolyData. It is written with inline base64, in double precision. */
    VTP,
    /** VTK's XML UnstructuredGrid. A volume mesh gives its skin. It is written as VTP is. */
    VTU;

    /** Returns the format with this extension, in either case and with or without the dot. */
    public static Optional<MeshFormat> forExtension(String extension) {
        String bare = extension.startsWith(".") ? extension.substring(1) : extension;
        for (MeshFormat format : values()) {
            if (format.name().equalsIgnoreCase(bare)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the format that a file's extension names, without opening the file.
     *
     * @throws MeshFileException if there is none; the message lists the known extensions
     */
    public static MeshFormat of(Path file) throws MeshFileException {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        Optional<MeshFormat> found = dot < 0 ? Optional.empty() : forExtension(name.substring(dot));
        if (found.isPresent()) {
            return found.get();
        }
        StringJoiner known = new StringJoiner(", ");
        for (MeshFormat format : values()) {
            known.add("." + format.extension());
        }
        throw new MeshFileException(file, "unknown mesh format; the name must end in one of " + known, null);
    }

    /** Returns the extension, in lower case and without the dot. */
    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether files of this format hold numbers of any name on their vertices and triangles. */
    public boolean holdsFields() {
        return this != OBJ && this != OFF && this != STL;
    }
}
