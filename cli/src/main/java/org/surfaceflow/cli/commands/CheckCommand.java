package org.surfaceflow.cli.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.BoundaryOptions;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.report.page.Json;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.Repairs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Measures a mesh, and lists its repairs, its problems, and where it crosses itself.",
        footer = {"", "Exit codes: 0 the mesh can be run; 2 it cannot."})
final class CheckCommand extends MeshCommand {
    private static final int MOST_GENERA_SHOWN = 20;
    private static final int MOST_CROSSINGS_SHOWN = 5;

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final StringBuilder text = new StringBuilder();

    @Mixin
    final BoundaryOptions boundary = new BoundaryOptions();

    @Override
    Repairs requested() {
        return super.requested().allowRims(boundary.allowsRims());
    }

    @Override
    public Integer call() {
        Input source = new Input(input);
        if (source.isShape() || requested().unites()) {
            Input.Loaded loaded = source.load(requested());
            Surface surface = loaded.surface();
            return report(surface, surface.vertexCount(), surface.triangleCount(), loaded.repairs(), List.of());
        }
        MeshInspection mesh = source.inspect(requested());
        List<String> problems = mesh.problems().stream().map(OptionHints::addTo).toList();
        return report(mesh.surface().orElse(null), mesh.vertexCount(), mesh.triangleCount(), mesh.repairs(), problems);
    }

    /** On a wall, the measures are those of the surface as it stands there. */
    private int report(@Nullable Surface read, int vertices, int triangles, List<String> made, List<String> problems) {
        if (read == null) {
            return print(null, vertices, triangles, made, problems);
        }
        try {
            List<String> changes = new ArrayList<>(made);
            Surface standing = boundary.stand(read, changes::add);
            return print(standing, standing.vertexCount(), standing.triangleCount(), changes, problems);
        } catch (BadInputException e) {
            return print(null, vertices, triangles, made, List.of(OptionHints.addTo(String.valueOf(e.getMessage()))));
        }
    }

    private int print(@Nullable Surface valid, int vertices, int triangles, List<String> made, List<String> problems) {
        Optional<Surface> surface = Optional.ofNullable(valid);
        List<Integer> genus = valid == null
                ? List.of()
                : Arrays.stream(valid.connectivity().componentGenus()).boxed().toList();
        add("vertices", "vertices", "%d", vertices);
        add("triangles", "triangles", "%d", triangles);
        add("components", "components", "%d", valid == null ? null : genus.size());
        fields.put("genus", genus);
        row("genus", "%s", valid == null ? null : abridged(genus));
        if (boundary.allowsRims()) {
            add(
                    "rims",
                    "rims",
                    "%d",
                    valid == null ? null : valid.connectivity().rims().size());
        }
        add("area", "area", "%.9g", surface.map(Surface::area).orElse(null));
        add("volume", "volume", "%.9g", surface.map(Surface::volume).orElse(null));
        add(
                "sigmaMax",
                "sigma_max",
                "%.4g (2 is ideal)",
                surface.map(Surface::sigmaMax).orElse(null));
        addCrossings(valid == null ? null : valid.selfCrossings());
        List<SurfaceField> data = valid == null ? List.of() : FieldNames.data(valid);
        fields.put("fields", data.stream().map(SurfaceField::name).toList());
        row("fields", "%s", data.isEmpty() ? null : FieldNames.listed(data));
        fields.put("repairs", made);
        made.forEach(repair -> row("repair", "%s", repair));
        fields.put("problems", problems);
        problems.forEach(problem -> row("problem", "%s", problem));
        text.append(problems.isEmpty() ? "The mesh can be run.\n" : "The mesh cannot be run.\n");
        out().print(json ? Json.document(fields) : text);
        return problems.isEmpty() ? ExitCode.SUCCESS : ExitCode.BAD_INPUT;
    }

    private void addCrossings(@Nullable List<Vector3> crossings) {
        List<Vector3> shown =
                crossings == null ? List.of() : crossings.subList(0, Math.min(crossings.size(), MOST_CROSSINGS_SHOWN));
        add("crossings", "crossings", "%d", crossings == null ? null : crossings.size());
        fields.put(
                "crossingPositions",
                shown.stream().map(at -> List.of(at.x(), at.y(), at.z())).toList());
        shown.forEach(at -> row("crossing", "the surface passes through itself at %s", at));
    }

    /** A measure that a faulty mesh lacks is null in JSON, and has no row in the text. */
    private void add(String field, String label, String format, @Nullable Object value) {
        fields.put(field, value);
        row(label, format, value);
    }

    private void row(String label, String format, @Nullable Object value) {
        if (value != null && !json) {
            text.append(String.format(Locale.ROOT, "%-12s" + format + "\n", label, value));
        }
    }

    private static String abridged(List<Integer> genus) {
        return genus.stream()
                .limit(MOST_GENERA_SHOWN)
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "", genus.size() > MOST_GENERA_SHOWN ? ", ..." : ""));
    }
}
