package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the docs true: a link leads somewhere, and a block of Java either quotes a file, or is compiled and run. */
class DocsIT {
    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)\"#]*)(?:#([^)]+))?");
    private static final Pattern HEADING = Pattern.compile("^#+ .*", Pattern.MULTILINE);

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
        return Snippet.matches(HEADING, Files.readString(page))
                .map(heading -> heading.substring(heading.indexOf(' ') + 1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .replace(' ', '-'));
    }

    static Stream<CodeBlock> excerpts() throws IOException {
        return CodeBlock.on(CodeBlock.pages()).stream()
                .filter(block -> block.source().isPresent());
    }

    static Stream<CodeBlock> snippets() throws IOException {
        return CodeBlock.on(CodeBlock.pages()).stream().filter(CodeBlock::isSnippet);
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
        Snippet.run(block, classes, workingFolders);
    }
}
