package org.surfaceflow.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.surfaceflow.report.Report.LazyFrame;
import org.surfaceflow.report.page.Page;
import org.surfaceflow.report.page.SurfacePacker;

/** Chooses the frames that fit into a page, and puts them there. */
final class FrameSelection {
    /** With the libraries and the longest history, this makes 20 MB. */
    private static final long MOST_BYTES = 17_500_000;

    private FrameSelection() {}

    static List<Object> embed(
            Page page, List<LazyFrame> offered, List<Report.Row> history, FieldColumns fields, List<String> notes)
            throws IOException {
        List<LazyFrame> chosen = choose(offered, hasOneMesh(offered, history), fields);
        LazyFrame last = chosen.get(chosen.size() - 1);
        long limit = page.size() + MOST_BYTES - bytes(last, fields, false);
        SurfacePacker packer = new SurfacePacker(page);
        List<Object> shown = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i++) {
            LazyFrame lazy = chosen.get(i);
            // The choice was made unseen: the mesh may change where neither the history nor the counts say so.
            if (i == 0 || i == chosen.size() - 1 || page.size() + bytes(lazy, fields, true) <= limit) {
                Report.Frame frame = lazy.loader().get();
                Map<String, Object> packed =
                        packer.pack(frame.surface, fields.ofVertices(frame), fields.ofTriangles(frame));
                packed.put("time", lazy.time());
                shown.add(packed);
            }
        }
        if (shown.size() < offered.size()) {
            notes.add("To keep this file under about 20 MB, it shows " + shown.size() + " of " + offered.size()
                    + " frames.");
        }
        if (packer.hasSimplified()) {
            notes.add("Surfaces of more than " + SurfacePacker.MOST_VERTICES + " vertices are shown simplified."
                    + " Colours come from the full mesh; the wireframe is not the mesh of the run.");
        }
        return shown;
    }

    private static boolean hasOneMesh(List<LazyFrame> frames, List<Report.Row> history) {
        return history.stream().allMatch(row -> row.values[HistoryTable.CHANGES_MESH] == 0)
                && frames.stream()
                        .allMatch(frame -> frame.vertexCount() == frames.get(0).vertexCount());
    }

    /** Returns as many evenly spaced frames as fit, and always the first and the last. */
    private static List<LazyFrame> choose(List<LazyFrame> frames, boolean oneMesh, FieldColumns fields) {
        List<LazyFrame> chosen = frames;
        while (chosen.size() > 2) {
            long total = 0;
            for (int i = 0; i < chosen.size(); i++) {
                total += bytes(chosen.get(i), fields, oneMesh && i > 0 && i < chosen.size() - 1);
            }
            if (total <= MOST_BYTES) {
                break;
            }
            int count = (int) Math.max(2, chosen.size() * MOST_BYTES / total);
            chosen = new ArrayList<>();
            for (long i = 0; i < count; i++) {
                chosen.add(frames.get((int) (i * (frames.size() - 1) / (count - 1))));
            }
        }
        return chosen;
    }

    private static long bytes(LazyFrame frame, FieldColumns fields, boolean sharesMesh) {
        return SurfacePacker.estimateBytes(frame.vertexCount(), fields.perVertex(), sharesMesh);
    }
}
