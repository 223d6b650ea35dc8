package org.surfaceflow.it.packaging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.advice.Advice;

/** The rules that module descriptors cannot state. */
class ArchitectureIT {
    private static final String SOURCES = "src/main/java";
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]{2,}");
    private static final JavaClasses ALL = new ClassFileImporter()
            .importLocations(BuiltJar.all().stream()
                    .map(jar -> Location.of(URI.create("jar:" + jar.path().toUri() + "!/")))
                    .toList());
    private static final JavaClasses LIBRARY =
            ALL.that(areIn(jar -> !jar.artifact().equals("cli")));

    private static DescribedPredicate<JavaClass> areIn(Predicate<BuiltJar> chosen) {
        List<String> files = BuiltJar.all().stream()
                .filter(chosen)
                .map(jar -> "/" + jar.path().getFileName() + "!/")
                .toList();
        return DescribedPredicate.describe(
                "are in " + files,
                type -> files.stream()
                        .anyMatch(type.getSource().orElseThrow().getUri().toString()::contains));
    }

    @Test
    void theLibraryNeverPrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
        NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING.check(LIBRARY);
    }

    @Test
    void theLibraryLeavesTheProcessToItsCaller() {
        noClasses()
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "addShutdownHook", Thread.class)
                .check(LIBRARY);
    }

    @Test
    void theLibraryHasNoGlobalVariables() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(LIBRARY);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.surfaceflow.(**)").should().beFreeOfCycles().check(LIBRARY);
    }

    /** Returns the source folders of the packages of all named modules. */
    private static List<Path> packages() throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path module : BuiltJar.modulesOf(BuiltJar.CHECKOUT)) {
            Path root = module.resolve(SOURCES);
            if (Files.exists(root.resolve("module-info.java"))) {
                try (Stream<Path> files = Files.walk(root.resolve("org"))) {
                    files.filter(Files::isRegularFile)
                            .map(Path::getParent)
                            .distinct()
                            .forEach(folders::add);
                }
            }
        }
        return folders.stream().sorted().toList();
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        assertThat(packages())
                .isNotEmpty()
                .filteredOn(folder -> !Files.exists(folder.resolve("package-info.java")))
                .isEmpty();
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> byName = ALL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));

        assertThat(byName).containsKeys("Surface", "Main");
        assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
    }

    @Test
    void theCoreDoesNotUseABackEndsLibrary() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ojalgo..", "org.apache.commons.math3..")
                .check(ALL.that(areIn(jar -> !jar.isBackEnd() && !isStudies(jar))));
    }

    /** The command line is exempt only because its help has examples. */
    @Test
    void noCoreModuleNamesAFlowOrABackEnd() throws IOException {
        List<String> names = BuiltJar.all().stream()
                .filter(BuiltJar::isPlugin)
                .map(BuiltJar::pluginName)
                .toList();
        assertThat(names).contains("vpmcf", "ojalgo");
        for (BuiltJar jar : BuiltJar.all()) {
            if (jar.isPlugin() || isStudies(jar) || jar.artifact().equals("cli")) {
                continue;
            }
            classFiles(jar)
                    .forEach((entry, bytes) ->
                            assertThat(names).as("names in %s", entry).noneMatch(bytes::contains));
        }
    }

    /** A program's user cannot give an option; the command line adds those to the library's advice. */
    @Test
    void theLibraryNamesNoCommandLineOption() throws IOException {
        for (BuiltJar jar : BuiltJar.all()) {
            if (!jar.artifact().equals("cli")) {
                classFiles(jar)
                        .forEach((entry, bytes) -> assertThat(
                                        OPTION.matcher(bytes).results().map(MatchResult::group))
                                .as("options in %s", entry)
                                .isEmpty());
            }
        }
    }

    /** A copy of the words would lose its option as soon as they change. */
    @Test
    void onlyAdviceSpellsItsWords() throws IOException {
        List<String> words = Stream.of(Advice.values()).map(Advice::toString).toList();
        for (BuiltJar jar : BuiltJar.all()) {
            Map<String, String> classes = classFiles(jar);
            classes.remove("org/surfaceflow/advice/Advice.class");
            if (!jar.artifact().equals("cli")) {
                classes.forEach((entry, bytes) ->
                        assertThat(words).as("advice in %s", entry).noneMatch(bytes::contains));
            }
        }
    }

    private static Map<String, String> classFiles(BuiltJar jar) throws IOException {
        Map<String, String> classes = new HashMap<>();
        try (JarFile file = new JarFile(jar.path().toFile())) {
            for (JarEntry entry : file.stream().toList()) {
                if (entry.getName().endsWith(".class")) {
                    byte[] bytes = file.getInputStream(entry).readAllBytes();
                    classes.put(entry.getName(), new String(bytes, StandardCharsets.ISO_8859_1));
                }
            }
        }
        return classes;
    }

    /** The studies lie outside the core: they run the paper's two flows, and factor the comparison schemes' systems. */
    private static boolean isStudies(BuiltJar jar) {
        return jar.artifact().equals("studies");
    }
}
