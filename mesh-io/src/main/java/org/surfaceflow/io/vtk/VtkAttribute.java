package org.surfaceflow.io.vtk;

import java.util.Arrays;
import java.util.Optional;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;

/** The roles that one array of a section can be active in. A constant's name is the keyword of a legacy file. */
public enum VtkAttribute {
    SCALARS("Scalars", Role.SCALARS, 1, 4),
    VECTORS("Vectors", Role.VECTORS, 3, 3),
    NORMALS("Normals", Role.NORMAL, 3, 3),
    TEXTURE_COORDINATES("TCoords", Role.TEXTURE, 1, 3),
    TENSORS("Tensors", Role.TENSORS, 9, 9),
    TENSORS6("Tensors", Role.TENSORS, 6, 6),
    GLOBAL_IDS("GlobalIds", Role.GLOBAL_IDS, 1, 1),
    PEDIGREE_IDS("PedigreeIds", Role.PEDIGREE_IDS, 1, 1);

    public final String xmlName;
    private final Role role;
    final int leastComponents;
    private final int mostComponents;

    VtkAttribute(String xmlName, Role role, int leastComponents, int mostComponents) {
        this.xmlName = xmlName;
        this.role = role;
        this.leastComponents = leastComponents;
        this.mostComponents = mostComponents;
    }

    /** Returns the attribute that a field is active as. VTK's colours are scalars. */
    public static Optional<VtkAttribute> of(SurfaceField field) {
        Role role = field.role() == Role.COLOUR ? Role.SCALARS : field.role();
        return Arrays.stream(values())
                .filter(attribute -> field.isActive() && attribute.role == role && attribute.takes(field.components()))
                .findFirst();
    }

    /** Returns the role of an array that is marked so. */
    Role roleOf(Storage storage, int components) {
        if (this == NORMALS && !(storage.isReal() && takes(components))) {
            return Role.NONE;
        }
        return this == SCALARS && storage == Storage.BYTE && components >= 3 ? Role.COLOUR : role;
    }

    private boolean takes(int components) {
        return components >= leastComponents && components <= mostComponents;
    }
}
