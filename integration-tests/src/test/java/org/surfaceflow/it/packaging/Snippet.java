package org.surfaceflow.it.packaging;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor.Exports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Compiles and runs a block of Java from the docs, with today's jars. */
final class Snippet {
    private static final Pattern IMPORT = Pattern.compile("^import .*;", Pattern.MULTILINE);
    private static final Pattern TYPE = Pattern.compile(
            "^(public |final |abstract )*(class|record|interface|enum) .*?^}", Pattern.MULTILINE | Pattern.DOTALL);

    private Snippet() {}

    /** The blocks of one page share a working folder. */
    static void run(CodeBlock block, Path classes, Path workingFolders) throws IOException, InterruptedException {
        String classPath = Stream.concat(
                        Stream.of(classes.toString(), System.getProperty("java.class.path")),
                        BuiltJar.modulePath().stream().map(Path::toString))
                .collect(joining(File.pathSeparator));
        Path source = Files.writeString(classes.resolve("Snippet.java"), program(block.code()));
        StringWriter said = new StringWriter();
        PrintWriter writer = new PrintWriter(said, true);
        int code = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(writer, writer, "-encoding", "UTF-8", "-proc:none", "-cp", classPath, source.toString());
        assertThat(code).as("%s compiles: %s", block, said).isZero();

        Path folder =
                Files.createDirectories(workingFolders.resolve(block.page().getFileName()));
        Exit exit =
                Launch.java(folder, List.of("-ea", "-cp", classPath), "Snippet").await();
        assertThat(exit.code()).as("%s runs: %s", block, exit.err()).isZero();
    }

    /** Sorts a snippet into imports, types and the statements of a main method. */
    private static String program(String code) {
        String types = matches(TYPE, code).map(type -> "static " + type).collect(joining("\n"));
        String statements = TYPE.matcher(IMPORT.matcher(code).replaceAll("")).replaceAll("");
        return """
                %s
                %s
                public class Snippet {
                %s
                public static void main(String[] commandLine) throws Exception {
                %s
                }
                }
                """.formatted(
                        packages().map(name -> "import " + name + ".*;").collect(joining("\n")),
                        matches(IMPORT, code).collect(joining("\n")),
                        types,
                        statements);
    }

    static Stream<String> matches(Pattern pattern, String code) {
        return pattern.matcher(code).results().map(MatchResult::group);
    }

    private static Stream<String> packages() {
        Stream<String> exported = BuiltJar.all().stream()
                .flatMap(jar -> jar.descriptor().exports().stream())
                .filter(export -> !export.isQualified())
                .map(Exports::source);
        return Stream.concat(exported, Stream.of("org.surfaceflow.testkit", "java.util", "java.nio.file"));
    }
}
