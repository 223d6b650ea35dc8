package org.surfaceflow.studies.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.surfaceflow.report.page.Page;
import org.surfaceflow.report.page.SurfacePacker;
import org.surfaceflow.studies.tracing.Trace;

/** Hands sections to {@code study.js}, which lays them out. */
public final class StudyPage {
    private StudyPage() {}

    public static void write(Path file, String title, String introduction, List<Section> sections) throws IOException {
        try (Page page = Page.create(file, title)) {
            SurfacePacker packer = new SurfacePacker(page);
            List<Object> described = new ArrayList<>();
            for (Section section : sections) {
                described.add(describe(section, packer));
            }
            page.resources(Page.class, "cards.css", "cards.js");
            page.resources(StudyPage.class, "study.css", "gallery.js", "study.js");
            page.finish(Map.of("title", title, "introduction", introduction, "sections", described), "study.js");
        }
    }

    private static Map<String, Object> describe(Section section, SurfacePacker packer) throws IOException {
        List<Object> gallery = new ArrayList<>();
        for (Trace trace : section.pictured) {
            List<Object> pictures = new ArrayList<>();
            for (Trace.Picture picture : trace.pictures()) {
                pictures.add(Map.of(
                        "time",
                        picture.time(),
                        "sigmaMax",
                        picture.surface().sigmaMax(),
                        "surface",
                        packer.pack(picture.surface())));
            }
            gallery.add(Map.of("label", trace.label(), "pictures", pictures));
        }
        return Map.of(
                "name",
                section.name,
                "title",
                section.title,
                "paragraphs",
                section.paragraphs,
                "notes",
                section.notes(),
                "claims",
                section.claims.stream().map(StudyPage::describe).toList(),
                "tables",
                section.tables.stream().map(StudyPage::describe).toList(),
                "plots",
                section.plots.stream().map(StudyPage::describe).toList(),
                "gallery",
                gallery);
    }

    private static List<String> describe(Claim claim) {
        return List.of(claim.verdict().label, claim.statement(), claim.measured(), claim.criterion(), claim.cause());
    }

    private static Map<String, Object> describe(Table table) {
        return Map.of("caption", table.caption(), "header", table.header(), "rows", table.rows());
    }

    private static Map<String, Object> describe(Plot plot) {
        List<?> lines = plot.lines().stream()
                .map(line -> Map.of("label", line.label(), "x", line.x(), "y", line.y()))
                .toList();
        return Map.of(
                "title", plot.title(), "axis", plot.axis(), "logX", plot.logX(), "logY", plot.logY(), "lines", lines);
    }
}
