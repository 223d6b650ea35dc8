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
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Keeps the docs true: a link leads somewhere, and a block of Java either quotes a file, or is compiled and run. */
class DocsIT {
    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)\"#]*)(?:#([^)]+))?");
    private static final Pattern HEADING = Pattern.compile("^#+ .*", Pattern.MULTILINE);
    private static final Pattern IMPORT = Pattern.compile("^import .*;", Pattern.MULTILINE);
    private static final Pattern TYPE = Pattern.compile(
            "^(public |final |abstract )*(class|record|interface|enum) .*?^}", Pattern.MULTILINE | Pattern.DOTALL);

    @TempDir
    static Path workingFolders;

    @ParameterizedTest
    @MethodSource("org.surfaceflow.it.packaging.CodeBlock#pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as("a link of %s", page).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as("%s links to %s", page, target).contains(link.group(2));
            }
        }
    }

    private static Stream<String> anchors(Path page) throws IOException {
        return matches(HEADING, Files.readString(page))
                .map(heading -> heading.substring(heading.indexOf(' ') + 1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .replace(' ', '-'));
    }

    static Stream<CodeBlock> excerpts() throws IOException {
        return CodeBlock.all().stream().filter(block -> block.source().isPresent());
    }

    static Stream<CodeBlock> snippets() throws IOException {
        return CodeBlock.all().stream()
                .filter(block ->
                        block.language().equals("java") && block.source().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("excerpts")
    void anExcerptIsInItsFile(CodeBlock block) throws IOException {
        assertThat(unindented(Files.readString(block.source().orElseThrow())))
                .as("the file that %s quotes", block)
                .containsSequence(unindented(block.code()));
    }

    private static List<String> unindented(String text) {
        return text.lines().map(String::strip).toList();
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void aSnippetCompilesAndRuns(CodeBlock block, @TempDir Path classes) throws Exception {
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

        Path folder = Files.createDirectories(workingFolders.resolve(BuiltJar.CHECKOUT.relativize(block.page())));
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

    private static Stream<String> matches(Pattern pattern, String code) {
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
