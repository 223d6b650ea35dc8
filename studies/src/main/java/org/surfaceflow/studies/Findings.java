package org.surfaceflow.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.files.Draft;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.results.StudyPage;
import org.surfaceflow.studies.results.Table;
import org.surfaceflow.studies.tracing.Trace;

/** What a study found: as text, as CSV files and as one page. */
public final class Findings {
    private final String title;
    private final String introduction;
    private final List<Section> sections;

    Findings(String title, String introduction, List<Section> sections) {
        this.title = title;
        this.introduction = introduction;
        this.sections = sections;
    }

    /** Returns whether any claim fails. A known miss does not count, as long as it keeps about its known size. */
    public boolean hasFailedClaim() {
        return count(Claim.Verdict.FAILS) > 0;
    }

    /** Returns whether every run reached its end time. */
    public boolean allRunsFinished() {
        return sections.stream().flatMap(section -> section.traces.stream()).allMatch(Trace::finished);
    }

    /** Returns the tables, the notes and the verdicts, for people to read. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Section section : sections) {
            text.append("\n== ").append(section.title).append('\n');
            section.tables.forEach(
                    table -> text.append(table.caption()).append('\n').append(table.text()));
            section.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
            for (Claim claim : section.claims) {
                text.append(NumberText.format(
                        "[%s] %s: %s (%s)\n",
                        claim.verdict().label, claim.statement(), claim.measured(), claim.criterion()));
                if (!claim.cause().isEmpty()) {
                    text.append("    ").append(claim.cause()).append('\n');
                }
            }
        }
        return text + "\n" + tally();
    }

    /**
     * Writes the page and the CSV files into a folder, replacing any of the same names.
     *
     * @return the page
     */
    public Path writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        List<List<String>> verdicts = new ArrayList<>();
        for (Section section : sections) {
            for (Table table : Stream.concat(section.tables.stream(), Stream.of(section.history()))
                    .toList()) {
                Draft.writeText(folder.resolve(section.name + "-" + table.name() + ".csv"), table.csv());
            }
            for (Claim claim : section.claims) {
                verdicts.add(List.of(
                        section.name,
                        claim.statement(),
                        claim.criterion(),
                        claim.measured(),
                        claim.verdict().label,
                        claim.cause()));
            }
        }
        if (!verdicts.isEmpty()) {
            List<String> header = List.of("example", "claim", "criterion", "measured", "verdict", "cause");
            Draft.writeText(folder.resolve("claims.csv"), new Table("claims", "", header, verdicts).csv());
        }
        Path page = folder.resolve("index.html");
        StudyPage.write(page, title, introduction + " " + tally(), sections);
        return page;
    }

    private String tally() {
        return sections.stream().allMatch(section -> section.claims.isEmpty())
                ? ""
                : NumberText.format(
                        "Claims that hold: %d; that hold only on a condition: %d; that miss as known: %d; that fail: %d;"
                                + " not judged: %d.\n",
                        count(Claim.Verdict.HOLDS),
                        count(Claim.Verdict.CONDITIONAL),
                        count(Claim.Verdict.KNOWN_MISS),
                        count(Claim.Verdict.FAILS),
                        count(Claim.Verdict.NOT_JUDGED));
    }

    private long count(Claim.Verdict verdict) {
        return sections.stream()
                .flatMap(section -> section.claims.stream())
                .filter(claim -> claim.verdict() == verdict)
                .count();
    }
}
