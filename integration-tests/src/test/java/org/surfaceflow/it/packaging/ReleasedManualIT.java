package org.surfaceflow.it.packaging;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;

/** Follows the released manual with today's build. Results may have improved, so what it prints is not compared. */
@EnabledIfSystemProperty(named = ReleasedManual.COMMIT, matches = ".+")
class ReleasedManualIT {
    private static final String CODE = "(?s)```.*?```|`[^`]+`";
    private static final String OPTION = "--[a-z][a-z-]+";

    @TempDir
    static Path scratch;

    private static Clone clone;
    private static Installation installation;
    private static List<Path> pages;

    @BeforeAll
    static void checkOut() throws Exception {
        clone = Clone.withBuiltArtifacts(scratch);
        pages = ReleasedManual.checkOut(clone);
        installation = Installation.unpack(scratch);
        Files.delete(clone.root().resolve("surfaceflow"));
        linkLauncherInto(clone.root());
    }

    private static void linkLauncherInto(Path folder) throws IOException {
        Files.createSymbolicLink(
                folder.resolve("surfaceflow"), installation.home().resolve("bin/surfaceflow"));
    }

    @AfterAll
    static void unlink() throws IOException {
        clone.close();
    }

    static Stream<CodeBlock> snippets() throws IOException {
        return CodeBlock.on(pages).stream().filter(CodeBlock::isSnippet);
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void aSnippetCompilesAndRuns(CodeBlock block, @TempDir Path classes) throws Exception {
        Snippet.run(block, classes, scratch.resolve("snippets"));
    }

    static Stream<Path> tutorials() {
        return pages.stream().filter(CodeBlock::isTutorial);
    }

    /** That of plugins builds the released examples with their own pom, and holds them to today's contract. */
    @ParameterizedTest
    @MethodSource("tutorials")
    void aTutorialRuns(Path page) throws Exception {
        assertThat(clone.follow(page, (shown, printed) -> {})).isNotEmpty();
    }

    static Stream<CodeBlock> commands() throws IOException {
        return CodeBlock.on(pages).stream()
                .filter(block -> block.language().equals("sh") && !CodeBlock.isTutorial(block.page()));
    }

    /** Such commands name files of the reader's own, for which small shapes stand in. */
    @ParameterizedTest
    @MethodSource("commands")
    void theCommandsOfAnotherPageRun(CodeBlock block) throws Exception {
        Path folder = Files.createTempDirectory(scratch, "reader");
        linkLauncherInto(folder);
        Files.createDirectory(folder.resolve("cells"));
        for (String name :
                List.of("scan.obj", "scan.ply", "bone.ply", "mask.ply", "part.stl", "cells/a.stl", "cells/b.stl")) {
            MeshFiles.write(Shapes.parse("ellipsoid,radii=6x4x4,vertices=362").surface(), folder.resolve(name));
        }
        MeshFiles.write(Shapes.parse("island,size=2x2x0.5,edge=0.25").surface(), folder.resolve("tube.ply"));
        Files.writeString(folder.resolve("landmarks.txt"), "0 1 2\n");
        String setUp = "PATH=$PWD:$PATH SLURM_ARRAY_TASK_ID=1\n";
        if (block.code().contains("resume out/box")) {
            setUp += "surfaceflow run shape:box --flow surface-diffusion --time 0.1 --out out/box\n";
        }

        clone.run(folder, "sh", "-ec", setUp + block.code());
    }

    @Test
    void theProjectThatDependsOnTheLibraryRuns() throws Exception {
        MavenUserIT.assertConsumerRuns(clone);
    }

    /** Where a page names the type too, that type must keep the member. Otherwise some type must. */
    @Test
    void theJavaNamesOnItsPagesAreStillExported() throws IOException {
        ExportedNames released = new ExportedNames(clone.root());
        ExportedNames today = new ExportedNames(BuiltJar.CHECKOUT);
        assertThat(released.ownersOf("runUntil")).contains("Simulation");
        List<String> lost = new ArrayList<>();
        for (Path page : pages) {
            Set<String> shown =
                    matches("(?<![\\w-])\\w+(?![\\w-])", codeOn(page)).collect(toSet());
            for (String name : shown) {
                for (String owner : released.ownersOf(name)) {
                    Set<String> left = today.ownersOf(name);
                    if (shown.contains(owner) ? !left.contains(owner) : left.isEmpty()) {
                        lost.add(owner + "." + name + " in " + page.getFileName());
                    }
                }
            }
        }
        assertThat(lost).isEmpty();
    }

    @Test
    void theCommandsAndOptionsOnItsPagesAreStillInTheHelp() throws Exception {
        StringBuilder help = new StringBuilder(installation.run("--help").out());
        String overview = Files.readString(clone.root().resolve("docs/reference/command-line.md"));
        for (String command : matches("(?<=`surfaceflow )[a-z]+", overview).collect(toSet())) {
            Launch.Exit exit = installation.run(command + " --help");
            assertThat(exit.out()).as(exit.err()).contains("surfaceflow " + command);
            help.append(exit.out());
        }
        List<String> shown = new ArrayList<>();
        for (Path page : pages) {
            // An option starts a span of code in the text, and may be followed by its choices.
            matches("(?<=`)" + OPTION + "( [a-z-]+(\\\\\\|[a-z-]+)+)?", Files.readString(page))
                    .forEach(option -> matches("[a-z-]+", option).forEach(shown::add));
        }
        assertThat(shown).contains("--at-contact", "merge");
        assertThat(matches("[a-z-]+", help.toString())).containsAll(shown);
    }

    /** Returns the spans of code in a page's text, and its blocks of Java. */
    private static String codeOn(Path page) throws IOException {
        return matches(CODE, Files.readString(page))
                .filter(code -> code.startsWith("```java") || !code.startsWith("```"))
                .collect(joining(" "));
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group);
    }
}
