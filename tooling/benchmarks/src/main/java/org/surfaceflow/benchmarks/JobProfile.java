package org.surfaceflow.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Remesher;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.Step;

/**
 * Does one of the jobs of benchmarks/everyday, given as its command line. It prints the input's vertices, the counts of
 * steps, iterations and new meshes, and the phases' shares.
 */
public final class JobProfile {
    private final List<String> words;
    private int vertices;
    private int steps;
    private int iterations;
    private int meshes;

    private JobProfile(List<String> words) {
        this.words = words;
    }

    /** Takes the command, the input, and what follows them. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        JobProfile job = new JobProfile(List.of(arguments));
        PhaseSampler sampler = new PhaseSampler();
        if (arguments[0].equals("run")) {
            job.run();
        } else {
            job.rewrite();
        }
        System.out.println(
                job.vertices + " " + job.steps + " " + job.iterations + " " + job.meshes + " " + sampler.shares());
    }

    private void run() throws IOException {
        End end = words.contains("--time") ? End.time(number("--time")) : End.equilibrium();
        Recipe recipe = Recipe.of(this::configure, end).allowRims(words.contains("--boundary"));
        RunFolder.at(Path.of(option("--out")))
                .onProgress((step, share) -> count(step))
                .run(recipe, words.get(1));
    }

    private Simulation configure(Simulation simulation) {
        Simulation flowing = simulation
                .flow(option("--flow"))
                .atContact(words.contains("merge") ? ContactMode.MERGE : ContactMode.STOP);
        return words.contains("wall")
                ? flowing.boundary(BoundaryMode.WALL).contactAngle(number("--contact-angle"))
                : flowing;
    }

    private void rewrite() throws IOException {
        Surface input = MeshFiles.read(Path.of(words.get(1)));
        vertices = input.vertexCount();
        Surface output = words.contains("--remesh")
                ? Remesher.create().remesh(input)
                : Smoother.create()
                        .length(number("--length"))
                        .onProgress((step, share) -> count(step))
                        .smooth(input)
                        .measuredSurface();
        MeshFiles.write(output, Path.of(words.get(2)));
    }

    private void count(Step step) {
        vertices = step.kind() == Step.Kind.START ? step.vertexCount() : vertices;
        steps = step.number();
        iterations += step.iterations();
        meshes += step.kind() == Step.Kind.REMESH || step.kind() == Step.Kind.SURGERY ? 1 : 0;
    }

    private String option(String name) {
        return words.get(words.indexOf(name) + 1);
    }

    private double number(String name) {
        return Double.parseDouble(option(name));
    }
}
