package org.surfaceflow.studies;

import java.util.List;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.Section;

/** Makes findings without runs, for the tests of other packages. */
public final class SampleFindings {
    private SampleFindings() {}

    public static Findings of(List<Claim> claims) {
        Section section = new Section("", "", List.of());
        section.claims.addAll(claims);
        return new Findings("", "", List.of(section));
    }
}
