package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;

/** What every way of installing must be able to do: relax a box. */
final class MainJob {
    private MainJob() {}

    static void assertSphereWithTheBoxVolume(Path mesh) throws IOException {
        Surface surface = MeshFiles.read(mesh);
        double volume = Shapes.parse("box").surface().volume();
        assertThat(surface.volume()).isCloseTo(volume, withinPercentage(1e-8));
        assertThat(surface.area()).isCloseTo(Math.cbrt(36 * Math.PI * volume * volume), withinPercentage(1));
    }
}
