package org.surfaceflow.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Makes one edit at a time to a small module, to show what the guard refuses and what it lets pass. */
class ApiBreaksTest {
    private static final Map<String, String> SOURCES = Map.of(
            "module-info",
            """
            module org.surfaceflow.flow {
                requires transitive java.sql; exports org.surfaceflow.flow; exports org.surfaceflow.flow.inner to java.sql;
            }""",
            "Energy",
            "package org.surfaceflow.flow; public interface Energy { double value(); }",
            "Operators",
            "package org.surfaceflow.flow; public interface Operators { int count(); }",
            "Flow",
            """
            package org.surfaceflow.flow;
            public abstract class Flow {
                public enum Kind { ONE, TWO }
                public Flow() {}
                Flow(java.util.List<Short> parts) {}
                public record Part(int number) {}
                public void run() {}
                protected void hook() {}
                void hidden() {}
                public java.util.List<String> names(java.util.Set<Long> keys) { return null; }
            }""",
            "Sizes",
            "package org.surfaceflow.flow; interface Sizes { record Span(double tau) {} }",
            "Inner",
            "package org.surfaceflow.flow.inner; public class Inner { public void work() {} }");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public void run() {}          | ''                                    | METHOD_REMOVED
            protected void hook() {}      | ''                                    | METHOD_REMOVED
            int count();                  | ''                                    | METHOD_REMOVED
            public void run()             | void run()                            | METHOD_LESS_ACCESSIBLE
            public enum                   | enum                                  | CLASS_
            public Flow()                 | public Flow(int size)                 | CONSTRUCTOR_REMOVED
            public record Part(int number) {} | ''                                | CLASS_REMOVED
            ONE, TWO                      | ONE                                   | FIELD_REMOVED
            void run()                    | void run() throws Exception           | CHECKED_EXCEPTION
            List<String>                  | List<Integer>                         | GENERICS_CHANGED
            Set<Long>                     | Set<Integer>                          | GENERICS_CHANGED
            double value();               | double value(); int more();           | METHOD_ADDED_TO_INTERFACE
            interface Energy              | interface Energy extends Runnable     | Energy
            void hidden() {}              | protected abstract void more();       | METHOD_ABSTRACT_ADDED
            exports org.surfaceflow.flow; | ''                                    | exports org.surfaceflow.flow
            exports org.surfaceflow.flow; | exports org.surfaceflow.flow to java.sql; | exports org.surfaceflow.flow
            module org.surfaceflow.flow   | module org.surfaceflow.flows          | no longer true
            requires transitive           | requires                              | requires transitive java.sql
            """)
    void aBreakIsNamed(String old, String replacement, String named) throws IOException {
        assertThat(breaksOf(old, replacement)).anyMatch(found -> found.contains(named));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int count();                                    | int count(); int more();
            double value();                                 | double value(); default void more() {}
            ONE, TWO                                        | ONE, TWO, THREE
            void hidden() {}                                | public void more() {}
            Flow(java.util.List<Short> parts)               | Flow(int parts)
            List<Short>                                     | List<Byte>
            record Span(double tau) {}                      | ''
            public void work() {}                           | ''
            exports org.surfaceflow.flow.inner to java.sql; | ''
            """)
    void additionsAndInternalChangesPass(String old, String replacement) throws IOException {
        assertThat(breaksOf(old, replacement)).isEmpty();
    }

    private List<String> breaksOf(String old, String replacement) throws IOException {
        assertThat(SOURCES.values()).anyMatch(source -> source.contains(old));
        return ApiBreaks.between(List.of(jar("1", old, old)), List.of(jar("2", old, replacement)));
    }

    private Path jar(String version, String old, String replacement) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve(version));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        for (Map.Entry<String, String> source : SOURCES.entrySet()) {
            Path file = folder.resolve(source.getKey() + ".java");
            arguments.add(Files.writeString(file, source.getValue().replace(old, replacement))
                    .toString());
        }
        run("javac", arguments.toArray(String[]::new));
        Path jar = scratch.resolve("flow-spi-" + version + ".jar");
        run("jar", "cf", jar.toString(), "-C", folder.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
