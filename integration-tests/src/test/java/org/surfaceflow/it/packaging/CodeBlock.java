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
        List<Path> pages = new ArrayList<>(List.of(BuiltJar.CHECKOUT.resolve("README.md")));
        try (Stream<Path> files = Files.walk(BuiltJar.CHECKOUT.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
        return pages;
    }

    static List<CodeBlock> all() throws IOException {
        List<CodeBlock> blocks = new ArrayList<>();
        for (Path page : pages()) {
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

    @Override
    public String toString() {
        return BuiltJar.CHECKOUT.relativize(page) + ":" + line;
    }
}
