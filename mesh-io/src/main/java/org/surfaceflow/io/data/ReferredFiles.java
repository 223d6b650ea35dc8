package org.surfaceflow.io.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.surfaceflow.geometry.Surface;

/** Keeps the names of material libraries and textures valid when a result goes to another folder. */
public final class ReferredFiles {
    private ReferredFiles() {}

    /** Gives each file that lies where a mesh's file says its full path. Any other name stays as it is. */
    public static Surface foundFrom(Path mesh, Surface surface) {
        Path folder = folderOf(mesh);
        return renamed(surface, name -> {
            Path file = folder.resolve(name);
            return Files.isRegularFile(file)
                    ? folderOf(file).resolve(file.getFileName()).toString()
                    : name;
        });
    }

    /** Replaces full paths by the way from a mesh's file, so that the folders can move together. */
    public static Surface namedFrom(Path mesh, Surface surface) {
        Path folder = folderOf(mesh);
        return renamed(surface, name -> {
            Path file = folder.getFileSystem().getPath(name);
            return file.isAbsolute() && Files.isRegularFile(file)
                    ? folder.relativize(file)
                            .toString()
                            .replace(folder.getFileSystem().getSeparator(), "/")
                    : name;
        });
    }

    /** The way up from a folder leads to its real parent, whatever link led to it. */
    private static Path folderOf(Path file) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        try {
            return folder.toRealPath();
        } catch (IOException missing) {
            return folder;
        }
    }

    private static Surface renamed(Surface surface, UnaryOperator<String> renaming) {
        UnaryOperator<String> wherePossible = name -> {
            try {
                return renaming.apply(name);
            } catch (IllegalArgumentException noPathHereOrOnAnotherDrive) {
                return name;
            }
        };
        return surface.fields().stream().allMatch(field -> field.files().isEmpty())
                ? surface
                : surface.withFields(surface.fields().stream()
                        .map(field -> field.referringTo(
                                field.files().stream().map(wherePossible).toList()))
                        .toList());
    }
}
