package org.surfaceflow.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.surfaceflow.files.Draft;

/**
 * One HTML file with three, uPlot and our shared scripts inside, streamed to a draft that {@link #finish} renames.
 * Scripts import each other as {@code "./name.js"}, and read their data through {@code data.js}.
 */
public final class Page implements Closeable {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="surfaceflow">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
            script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'; img-src data: blob:">
            <link rel="icon" href="data:,">
            """;

    private final Draft draft;
    private long size;
    private int blocks;

    private Page(Draft draft) {
        this.draft = draft;
    }

    /** Starts a page. The title is plain text. */
    public static Page create(Path file, String title) throws IOException {
        Page page = new Page(Draft.withUniqueName(file));
        try {
            page.write(HEAD + "<title>" + title.replace("&", "&amp;").replace("<", "&lt;") + "</title>\n</head>\n");
            page.write("<body>\n<noscript>This page needs JavaScript.</noscript>\n");
            page.embedLibraries();
            return page;
        } catch (IOException | RuntimeException e) {
            page.close();
            throw e;
        }
    }

    private void embedLibraries() throws IOException {
        copy("<!-- three.js\n", Page.class, "three/LICENSE", "-->\n");
        copy("<!-- uPlot\n", Page.class, "uplot/LICENSE", "-->\n");
        copy("<script>", Page.class, "uplot/uPlot.iife.min.js", "</script>\n");
        resources(
                Page.class,
                "uplot/uPlot.min.css",
                "three/three.core.min.js",
                "three/three.module.min.js",
                "three/OrbitControls.js",
                "page.css",
                "data.js",
                "dom.js",
                "format.js",
                "colours.js",
                "surface.js",
                "view.js",
                "plot.js");
    }

    /**
     * Copies resources that lie beside a class: styles (.css), modules (.js) and markup. The class's package must be
     * open to this module.
     */
    public void resources(Class<?> owner, String... names) throws IOException {
        for (String name : names) {
            if (name.endsWith(".css")) {
                copy("<style>", owner, name, "</style>\n");
            } else if (name.endsWith(".js")) {
                String module = name.substring(name.lastIndexOf('/') + 1);
                copy("<script type=\"text/plain\" data-module=\"" + module + "\">", owner, name, "</script>\n");
            } else {
                copy("", owner, name, "");
            }
        }
    }

    /** Embeds bytes, and returns the number by which {@code data.js} finds them. */
    public int block(byte[] bytes) throws IOException {
        write("<script type=\"text/plain\" id=\"block-" + blocks + "\">");
        write(Base64.getEncoder().encode(bytes));
        write("</script>\n");
        return blocks++;
    }

    /** Returns the bytes written so far. */
    public long size() {
        return size;
    }

    /** Embeds maps, lists, strings, numbers and booleans for the module that starts, and puts the file in place. */
    public void finish(Map<String, ?> data, String mainModule) throws IOException {
        write("<script type=\"application/json\" id=\"data\">" + Json.forScript(data) + "</script>\n");
        copy("<script data-main=\"" + mainModule + "\">", Page.class, "loader.js", "</script>\n</body>\n</html>\n");
        draft.publish();
    }

    /** Discards the page unless it was finished. */
    @Override
    public void close() throws IOException {
        draft.close();
    }

    private void copy(String before, Class<?> owner, String name, String after) throws IOException {
        try (InputStream resource = owner.getResourceAsStream(name)) {
            if (resource == null) {
                throw new IllegalStateException("the resource " + name + " is missing beside " + owner.getName());
            }
            write(before);
            size += resource.transferTo(draft.bytes());
            write(after);
        }
    }

    private void write(String text) throws IOException {
        write(text.getBytes(UTF_8));
    }

    private void write(byte[] bytes) throws IOException {
        draft.bytes().write(bytes);
        size += bytes.length;
    }
}
