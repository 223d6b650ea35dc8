package org.surfaceflow.it.packaging;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Provides;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the modules to their dependency rules. */
class ModuleDescriptorsIT {
    private static final Map<String, Set<String>> CORE_MAY_REQUIRE = Map.ofEntries(
            layer("atomic-files"),
            layer("geometry-api"),
            layer("solver-spi"),
            layer("flow-spi", "geometry-api"),
            layer("mesh-io", "atomic-files", "geometry-api"),
            layer("discretization", "geometry-api", "flow-spi", "solver-spi"),
            layer("remeshing", "geometry-api"),
            layer(
                    "simulation",
                    "atomic-files",
                    "geometry-api",
                    "flow-spi",
                    "solver-spi",
                    "discretization",
                    "remeshing"),
            layer("report", "atomic-files", "geometry-api", "simulation"),
            layer("runs", "atomic-files", "geometry-api", "mesh-io", "simulation", "report"),
            layer("studies", "atomic-files", "geometry-api", "mesh-io", "simulation", "discretization", "report"),
            layer(
                    "cli",
                    "atomic-files",
                    "report",
                    "runs",
                    "studies",
                    "geometry-api",
                    "flow-spi",
                    "solver-spi",
                    "simulation",
                    "mesh-io"));

    private static Map.Entry<String, Set<String>> layer(String module, String... mayRequire) {
        return Map.entry(module, Set.of(mayRequire));
    }

    static List<BuiltJar> jars() {
        return BuiltJar.all();
    }

    @Test
    void everyPartIsAnExplicitModule() {
        assertThat(jars())
                .noneMatch(jar ->
                        jar.descriptor().isAutomatic() || jar.descriptor().isOpen())
                .extracting(BuiltJar::artifact)
                .containsAll(CORE_MAY_REQUIRE.keySet())
                .contains("flow-surface-diffusion", "flow-vpmcf", "solvers-ojalgo", "solvers-commons-math");
    }

    @ParameterizedTest
    @MethodSource("jars")
    void requiresOnlyWhatItsLayerAllows(BuiltJar jar) {
        Set<String> allowed = jar.isFlow()
                ? Set.of("flow-spi")
                : jar.isBackEnd() ? Set.of("solver-spi") : CORE_MAY_REQUIRE.get(jar.artifact());
        assertThat(allowed).as("the rule for %s", jar).isNotNull();
        List<String> required =
                jar.descriptor().requires().stream().map(Requires::name).toList();
        assertThat(jars())
                .filteredOn(other -> required.contains(other.descriptor().name()))
                .extracting(BuiltJar::artifact)
                .allMatch(allowed::contains);
    }

    @Test
    void pluginsAndTheCommandLineExportNothing() {
        assertThat(jars())
                .filteredOn(jar -> jar.isPlugin() || jar.artifact().equals("cli"))
                .isNotEmpty()
                .allSatisfy(jar -> assertThat(jar.descriptor().exports()).isEmpty());
    }

    /** The test kit is not on the command line's module path. */
    @Test
    void theTestKitRequiresNoPlugin() {
        ModuleDescriptor kit = ModuleFinder.of(BuiltJar.CHECKOUT.resolve("testkit/target/classes"))
                .find("org.surfaceflow.testkit")
                .orElseThrow()
                .descriptor();
        assertThat(kit.requires())
                .extracting(Requires::name)
                .filteredOn(name -> name.startsWith("org.surfaceflow."))
                .containsExactlyInAnyOrder("org.surfaceflow.simulation", "org.surfaceflow.discretization");
    }

    @Test
    void theDiscretizationIsExportedOnlyToOurModules() {
        assertThat(jars())
                .filteredOn(jar -> jar.artifact().equals("discretization"))
                .flatExtracting(jar -> jar.descriptor().exports())
                .isNotEmpty()
                .allSatisfy(export -> assertThat(export.targets())
                        .isNotEmpty()
                        .allMatch(target -> target.startsWith("org.surfaceflow.")));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void modulePathAndClassPathListTheSameProviders(BuiltJar jar) throws IOException {
        Map<String, List<String>> declared =
                jar.descriptor().provides().stream().collect(toMap(Provides::service, Provides::providers));
        assertThat(serviceFiles(jar)).isEqualTo(declared);
        assertThat(declared.isEmpty()).as("provides nothing").isEqualTo(!jar.isPlugin());
    }

    private static Map<String, List<String>> serviceFiles(BuiltJar jar) throws IOException {
        Map<String, List<String>> providers = new HashMap<>();
        try (FileSystem contents = FileSystems.newFileSystem(jar.path());
                Stream<Path> files = Files.walk(contents.getPath("/META-INF"))) {
            for (Path file :
                    files.filter(path -> path.getParent().endsWith("services")).toList()) {
                providers.put(
                        file.getFileName().toString(),
                        Files.readAllLines(file).stream()
                                .map(line -> line.replaceFirst("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .toList());
            }
        }
        return providers;
    }
}
