package org.surfaceflow.guard;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** Finds what would keep a program or plugin, written against one build, from compiling or running with another. */
final class ApiBreaks {
    /** The interfaces whose Javadoc said, when they were released, that they may gain methods. */
    private static final Set<String> ONLY_CALLED = Set.of("org.surfaceflow.flow.Operators");

    private ApiBreaks() {}

    /** Each list is a whole class path, with the libraries. */
    static List<String> between(List<Path> oldJars, List<Path> newJars) {
        List<ApiModule> before = ApiModule.among(oldJars);
        List<ApiModule> after = ApiModule.among(newJars);
        if (before.isEmpty()) {
            throw new IllegalArgumentException("there is no exported package in " + oldJars);
        }
        List<String> kept = after.stream().flatMap(ApiModule::declarations).toList();
        Stream<String> lost = before.stream()
                .flatMap(ApiModule::declarations)
                .filter(declaration -> !kept.contains(declaration))
                .map(declaration -> "no longer true: " + declaration);

        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(oldJars.stream().map(Path::toString).toList());
        options.setNewClassPath(newJars.stream().map(Path::toString).toList());
        before.stream()
                .flatMap(ApiModule::packages)
                .forEach(name -> options.getFilters().getIncludes().add(new JavadocLikePackageFilter(name, true)));
        List<JApiClass> types = new JarArchiveComparator(options).compare(archives(before), archives(after));
        return Stream.concat(
                        lost,
                        types.stream()
                                .filter(type -> !wasInsideHiddenType(type))
                                .flatMap(ApiBreaks::of))
                .toList();
    }

    /** A record in a package-private interface is marked public, though no program can name it. */
    private static boolean wasInsideHiddenType(JApiClass type) {
        try {
            CtClass outer =
                    type.getOldClass().isPresent() ? type.getOldClass().get().getDeclaringClass() : null;
            return outer != null
                    && !Modifier.isPublic(outer.getModifiers())
                    && !Modifier.isProtected(outer.getModifiers());
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The comparison lists the private and package-private constructors of a public class too. */
    private static boolean wasVisibleOrIsNew(JApiBehavior member) {
        return member.getAccessModifier()
                .getOldModifier()
                .map(old -> old == AccessModifier.PUBLIC || old == AccessModifier.PROTECTED)
                .orElse(true);
    }

    private static List<JApiCmpArchive> archives(List<ApiModule> modules) {
        return modules.stream()
                .map(module -> new JApiCmpArchive(module.jar().toFile(), "n.a."))
                .toList();
    }

    private static Stream<String> of(JApiClass type) {
        String name = type.getFullyQualifiedName();
        List<Stream<String>> found = new ArrayList<>(List.of(of(name, "", type), of(name, "", type.getSuperclass())));
        type.getInterfaces().forEach(each -> found.add(of(name, " as " + each.getFullyQualifiedName(), each)));
        type.getFields().forEach(each -> found.add(of(name, "." + each.getName(), each)));
        Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                .filter(ApiBreaks::wasVisibleOrIsNew)
                .forEach(each -> {
                    found.add(of(name, "." + each.getName(), each));
                    each.getParameters().forEach(parameter -> found.add(of(name, "." + each.getName(), parameter)));
                });
        type.getMethods().forEach(each -> found.add(of(name, "." + each.getName(), each.getReturnType())));
        return found.stream().flatMap(breaks -> breaks);
    }

    private static Stream<String> of(String type, String member, JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .filter(change -> !(ONLY_CALLED.contains(type)
                        && change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE))
                .map(change -> change.getType() + ": " + type + member);
    }
}
