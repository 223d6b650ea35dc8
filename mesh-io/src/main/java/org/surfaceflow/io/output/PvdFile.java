package org.surfaceflow.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.surfaceflow.files.Draft;
import org.surfaceflow.io.vtk.XmlText;

/** ParaView's list of frames and their times. */
public final class PvdFile {
    /** A frame's time, and its file as seen from the list's folder, with {@code /} between names. */
    public record Entry(double time, String relativePath) {
        /** Refuses a time that is not finite. */
        public Entry {
            if (!Double.isFinite(time)) {
                throw new IllegalArgumentException("the time of " + relativePath + " is " + time);
            }
        }
    }

    private PvdFile() {}

    /** Writes the list, which appears whole or not at all. */
    public static void write(Path file, List<Entry> entries) throws IOException {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>\n");
        for (Entry entry : entries) {
            xml.append("<DataSet timestep=\"").append(entry.time()).append("\" part=\"0\" file=\"");
            xml.append(XmlText.escape(entry.relativePath())).append("\"/>\n");
        }
        xml.append("</Collection>\n</VTKFile>\n");
        try (Draft draft = Draft.withFixedName(file)) {
            draft.bytes().write(xml.toString().getBytes(UTF_8));
            draft.publish();
        }
    }
}
