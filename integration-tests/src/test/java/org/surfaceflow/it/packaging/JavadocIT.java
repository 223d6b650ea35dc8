package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compiler can demand comments only along with every tag; this test demands the comments alone. */
class JavadocIT {
    @Test
    void allThatIsExportedHasAComment(@TempDir Path classes) throws IOException {
        List<Path> sources =
                BuiltJar.all().stream().flatMap(JavadocIT::exportedSources).toList();
        assertThat(sources).isNotEmpty();
        List<String> options = List.of(
                "-Xdoclint:missing/protected",
                "-Xmaxwarns",
                "100000",
                "-proc:none",
                "-implicit:none",
                "-d",
                classes.toString(),
                "-classpath",
                System.getProperty("java.class.path"));

        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            boolean compiled = compiler.getTask(
                            null, files, found, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call();
            assertThat(compiled).as("compiles: %s", found.getDiagnostics()).isTrue();
        }
        assertThat(found.getDiagnostics())
                .filteredOn(warning -> warning.getMessage(Locale.ROOT).equals("no comment"))
                .isEmpty();
    }

    private static Stream<Path> exportedSources(BuiltJar jar) {
        Path root = BuiltJar.folderOf(jar.artifact()).resolve("src/main/java");
        return jar.descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .flatMap(export -> Stream.of(root.resolve(export.source().replace('.', '/'))
                        .toFile()
                        .listFiles((folder, name) -> name.endsWith(".java"))))
                .map(File::toPath);
    }
}
