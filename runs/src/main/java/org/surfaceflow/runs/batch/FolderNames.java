package org.surfaceflow.runs.batch;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;

/** Names the folder of each input of a batch: the file's name without its extension, made distinct where need be. */
public final class FolderNames {
    private FolderNames() {}

    public static List<String> of(List<String> inputs) {
        Set<String> seen = new HashSet<>();
        for (String input : inputs) {
            if (!seen.add(input)) {
                throw new BadInputException("the input " + input + " is given twice");
            }
        }
        // Some file systems ignore case.
        Map<String, Long> uses = inputs.stream()
                .collect(Collectors.groupingBy(input -> stem(input).toLowerCase(Locale.ROOT), Collectors.counting()));
        return inputs.stream()
                .map(input -> uses.getOrDefault(stem(input).toLowerCase(Locale.ROOT), 1L) > 1
                        ? stem(input) + "-" + digest(input)
                        : stem(input))
                .toList();
    }

    private static String stem(String input) {
        String name = input.startsWith(Input.SHAPE)
                ? input.substring(Input.SHAPE.length())
                : input.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
        String safe = name.replaceAll("[^\\p{L}\\p{N} ._,=+-]|^\\.|[. ]$", "_");
        return safe.isEmpty() || safe.endsWith(".csv") ? safe + "_" : safe;
    }

    private static String digest(String input) {
        CRC32 checksum = new CRC32();
        checksum.update(input.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(checksum.getValue());
    }
}
