package org.surfaceflow.it.packaging;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The names that a checkout's modules export to everyone. They are read from the sources, which need no build. */
final class ExportedNames {
    private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");

    private final Map<String, Set<String>> owners = new TreeMap<>();

    ExportedNames(Path checkout) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, null, null, files.getJavaFileObjectsFromFiles(sources(checkout)));
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls()
                        .forEach(type -> add(type, unit.getPackageName().toString(), false));
            }
        }
    }

    private static List<File> sources(Path checkout) throws IOException {
        List<File> sources = new ArrayList<>();
        for (Path module : BuiltJar.modulesOf(checkout)) {
            Path descriptor = module.resolve("src/main/java/module-info.java");
            if (Files.exists(descriptor)) {
                EXPORT.matcher(Files.readString(descriptor))
                        .results()
                        .map(export -> descriptor.resolveSibling(export.group(1).replace('.', '/')))
                        .forEach(
                                folder -> sources.addAll(List.of(folder.toFile().listFiles(File::isFile))));
            }
        }
        return sources;
    }

    private void add(Tree member, String owner, boolean inInterface) {
        if (member instanceof MethodTree method && isVisible(method.getModifiers(), inInterface)) {
            put(method.getName(), owner);
        } else if (member instanceof VariableTree field && isVisible(field.getModifiers(), inInterface)) {
            put(field.getName(), owner);
        } else if (member instanceof ClassTree type && isVisible(type.getModifiers(), inInterface)) {
            put(type.getSimpleName(), owner);
            String name = type.getSimpleName().toString();
            for (Tree inner : type.getMembers()) {
                if (type.getKind() == Tree.Kind.RECORD
                        && inner instanceof VariableTree component
                        && !component.getModifiers().getFlags().contains(Modifier.STATIC)) {
                    put(component.getName(), name);
                }
                add(inner, name, type.getKind() == Tree.Kind.INTERFACE);
            }
        }
    }

    private static boolean isVisible(ModifiersTree modifiers, boolean inInterface) {
        Set<Modifier> flags = modifiers.getFlags();
        return flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || (inInterface && !flags.contains(Modifier.PRIVATE));
    }

    private void put(CharSequence name, String owner) {
        owners.computeIfAbsent(name.toString(), unused -> new TreeSet<>()).add(owner);
    }

    /** Returns the simple names of the types that have a member of this name, and the packages that have such a type. */
    Set<String> ownersOf(String name) {
        return owners.getOrDefault(name, Set.of());
    }
}
