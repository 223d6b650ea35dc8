package org.surfaceflow.it.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block of the docs, and the file that it says it quotes. */
record CodeBlock(Path page, long line, String language, String code, Optional<Path> source) {
    private static final Pattern FENCED = Pattern.compile(
            "(?:<!-- from (\\S+) -->\\s*)?^ *```(\\w*)[^\\n]*\\n(.*?)^ *```", Pattern.DOTALL | Pattern.MULTILINE);

    static List<Path> pages() throws IOException {
        return pagesOf(BuiltJar.CHECKOUT);
    }

    static List<Path> pagesOf(Path checkout) throws IOException {
        List<Path> pages = new ArrayList<>(List.of(checkout.resolve("README.md")));
        try (Stream<Path> files = Files.walk(checkout.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
        return pages;
    }

    static boolean isTutorial(Path page) {
        return page.getParent().endsWith("tutorials");
    }

    static List<CodeBlock> on(List<Path> pages) throws IOException {
        List<CodeBlock> blocks = new ArrayList<>();
        for (Path page : pages) {
            blocks.addAll(on(page));
        }
        return blocks;
    }

    static List<CodeBlock> on(Path page) throws IOException {
        String text = Files.readString(page);
        return FENCED.matcher(text)
                .results()
                .map(block -> new CodeBlock(
                        page,
                        text.substring(0, block.start(3)).lines().count(),
                        block.group(2),
                        block.group(3),
                        Optional.ofNullable(block.group(1)).map(BuiltJar.CHECKOUT::resolve)))
                .toList();
    }

    /** Returns whether this is Java that stands alone, and quotes no file. */
    boolean isSnippet() {
        return language.equals("java") && source.isEmpty();
    }

    @Override
    public String toString() {
        return page.getFileName() + ":" + line;
    }
}
