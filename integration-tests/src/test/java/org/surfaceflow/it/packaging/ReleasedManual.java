package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user pages of the released commit, as a reader follows them who has taken the changelog's upgrade steps. */
final class ReleasedManual {
    /** The profile {@code released} sets this property to the commit. */
    static final String COMMIT = "surfaceflow.released";

    private record Edit(String page, String before, String after) {}

    /** An edit for a deliberate break, with words from its upgrade step in the changelog. */
    private record Upgrade(String step, Edit edit) {}

    private static final List<Upgrade> UPGRADES = List.of(new Upgrade(
            "write over a file | add `--force`",
            new Edit("docs/reference/repair.md", "convert scan.ply scan.obj", "convert scan.ply scan.obj --force")));

    /** These only save time. The library is in the clone's repository already. */
    private static final List<Edit> SHORTCUTS = List.of(
            new Edit("docs/tutorials/own-flow.md", "mvn -q install -DskipTests\n", ""),
            new Edit("docs/tutorials/dewetting.md", "size=6.4x6.4x0.1,edge=0.1", "size=2x2x0.5,edge=0.2"),
            new Edit("docs/tutorials/pinch-off.md", "converge shape:box", "converge shape:box,edge=0.5"),
            new Edit("docs/reference/studies.md", "converge shape:box", "converge shape:box,edge=0.5"),
            new Edit("docs/paper.md", "reproduce all --out", "reproduce box --quick --out"),
            new Edit("docs/paper.md", "--steps 80 --levels 6", "--steps 80 --levels 3"));

    private static final String FOR_CONTRIBUTORS = "(architecture|compatibility|contributing|publishing)\\.md";
    private static final Pattern INDENTED_COMMANDS = Pattern.compile("(?m)(^    (\\./)?surfaceflow .*\\n)+");

    private ReleasedManual() {}

    /** Puts the released commit at the clone's root, and returns its user pages. */
    static List<Path> checkOut(Clone clone) throws IOException, InterruptedException {
        Path root = Files.createDirectories(clone.root());
        String archive = clone.scratch().resolve("released.tar").toString();
        clone.run(BuiltJar.CHECKOUT, "git", "archive", "--output", archive, System.getProperty(COMMIT));
        clone.run(root, "tar", "-xf", archive);
        for (Upgrade upgrade : UPGRADES) {
            assertThat(BuiltJar.CHECKOUT.resolve("CHANGELOG.md")).content().contains(upgrade.step());
            apply(upgrade.edit(), root);
        }
        for (Edit shortcut : SHORTCUTS) {
            apply(shortcut, root);
        }
        List<Path> pages = CodeBlock.pagesOf(root).stream()
                .filter(page -> !page.getFileName().toString().matches(FOR_CONTRIBUTORS))
                .toList();
        for (Path page : pages) {
            Matcher commands = INDENTED_COMMANDS.matcher(Files.readString(page));
            Files.writeString(page, commands.replaceAll("```sh\n$0```\n"));
        }
        return pages;
    }

    private static void apply(Edit edit, Path root) throws IOException {
        Path page = root.resolve(edit.page());
        assertThat(page).content().contains(edit.before());
        Files.writeString(page, Files.readString(page).replace(edit.before(), edit.after()));
    }
}
