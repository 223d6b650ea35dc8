package org.surfaceflow.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * The jars of one folder. They share one class loader, so that a plugin's libraries can lie beside it, and modular and
 * plain jars can use each other wherever surfaceflow itself is: on the module path or on the class path.
 */
record PluginFolder(List<Path> jars, ClassLoader loader) {
    static PluginFolder open(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new PluginException("there is no plugin folder " + folder, null);
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> jars = files.filter(PluginFolder::isJar).sorted().toList();
            URL[] urls = new URL[jars.size()];
            for (int i = 0; i < urls.length; i++) {
                urls[i] = jars.get(i).toUri().toURL();
            }
            return new PluginFolder(jars, new URLClassLoader(urls, PluginFolder.class.getClassLoader()));
        } catch (IOException e) {
            throw new PluginException("cannot read the plugin folder " + folder + ": " + e, e);
        }
    }

    /** Names with a leading dot are hidden files, such as the ones that macOS leaves in archives. */
    private static boolean isJar(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
    }

    /** Makes one instance of each provider that a jar declares. */
    <T> List<T> providers(Path jar, Class<T> service) {
        List<T> providers = new ArrayList<>();
        for (String name : declared(jar, service)) {
            try {
                Class<?> type = Class.forName(name, true, loader);
                if (type.getClassLoader() != loader) {
                    throw new PluginException(
                            "plugin " + jar + " holds " + name + ", which is already installed", null);
                }
                providers.add(service.cast(instantiate(type)));
            } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
                boolean wrapped = e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError;
                throw new PluginException(
                        "plugin " + jar + " cannot load " + name + ": " + (wrapped ? e.getCause() : e), e);
            }
        }
        return providers;
    }

    /** A module may name a class with a static {@code provider()} method in place of a constructor. */
    private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && Modifier.isStatic(method.getModifiers())
                    && method.getParameterCount() == 0) {
                return method.invoke(null);
            }
        }
        return type.getConstructor().newInstance();
    }

    private Set<String> declared(Path jar, Class<?> service) {
        Set<String> names = new LinkedHashSet<>();
        try (JarFile file = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            JarEntry descriptor = file.getJarEntry("module-info.class");
            if (descriptor != null) {
                try (InputStream in = file.getInputStream(descriptor)) {
                    ModuleDescriptor.read(in).provides().stream()
                            .filter(provides -> provides.service().equals(service.getName()))
                            .forEach(provides -> names.addAll(provides.providers()));
                }
            }
            JarEntry list = file.getJarEntry("META-INF/services/" + service.getName());
            if (list != null) {
                try (InputStream in = file.getInputStream(list)) {
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceAll("\uFEFF|#.*", "").strip())
                            .filter(line -> !line.isEmpty())
                            .forEach(names::add);
                }
            }
        } catch (IOException | InvalidModuleDescriptorException e) {
            throw new PluginException("plugin " + jar + " is not a readable jar: " + e.getMessage(), e);
        }
        return names;
    }
}
