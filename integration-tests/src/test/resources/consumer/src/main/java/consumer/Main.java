package consumer;

import java.io.IOException;
import java.nio.file.Path;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

public final class Main {
    public static void main(String[] arguments) throws IOException {
        Result result = Simulation.of(Shapes.parse("box")).flow("surface-diffusion").run(End.equilibrium());
        MeshFiles.write(result.surface(), Path.of(arguments[0]));
        System.out.println(Simulation.class.getModule().isNamed() + " " + result.status().isSuccess());
    }
}
