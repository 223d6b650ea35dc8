package org.surfaceflow.runs.folder;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.surfaceflow.files.Csv;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;

/** The layout of a batch's folder: each input has a run folder, or one for each swept combination, with a row of results.csv. */
public final class BatchFiles {
    /** This and a swept key name its column, since keys such as time are also the names of results. */
    public static final String SWEPT = "sweep.";

    /** The columns that are fields of a summary. */
    private static final String RESULTS = "status,time,steps,iterations,vertices,components,initialArea,"
            + "area,initialVolume,volume,energy,sigmaMax,steppingSeconds,message";

    /** File systems allow 255 bytes, and Windows not many more for a whole path. */
    private static final int LONGEST_NAME = 100;

    private BatchFiles() {}

    /** Returns each input's file name without its extension, made distinct where need be. */
    public static List<String> folderNames(List<String> inputs) {
        Set<String> seen = new HashSet<>();
        // Some file systems ignore case.
        Map<String, Integer> uses = new HashMap<>();
        for (String input : inputs) {
            require(seen.add(input), "the input " + input + " is given twice");
            uses.merge(stem(input).toLowerCase(Locale.ROOT), 1, Integer::sum);
        }
        return inputs.stream()
                .map(input -> uses.getOrDefault(stem(input).toLowerCase(Locale.ROOT), 1) > 1
                        ? stem(input) + "-" + checksum(input, List.of())
                        : stem(input))
                .toList();
    }

    private static String stem(String input) {
        String name = input.startsWith(Input.SHAPE)
                ? input.substring(Input.SHAPE.length())
                : input.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
        String safe = name.replaceAll("[^\\p{L}\\p{N} ._,=+-]|^\\.|[. ]$", "_");
        return safe.isEmpty() || safe.matches(".*\\.csv|results.*\\.html") ? safe + "_" : safe;
    }

    /** Returns a combination of swept values as text, which does not depend on the order of the keys. */
    public static String label(Map<String, String> combination) {
        return new TreeMap<>(combination)
                .entrySet().stream().map(Object::toString).collect(joining(","));
    }

    /** Returns a folder's name for each label. One that had to be changed, or differs only in case, gets a checksum. */
    public static List<String> combinationNames(List<String> labels) {
        Map<String, Long> uses = labels.stream().collect(groupingBy(it -> it.toLowerCase(Locale.ROOT), counting()));
        return labels.stream()
                .map(label -> {
                    String safe = label.substring(0, Math.min(LONGEST_NAME, label.length()))
                            .replaceAll("[^\\w.,=+-]|^\\.|\\.$", "_");
                    return safe.equals(label) && uses.getOrDefault(label.toLowerCase(Locale.ROOT), 1L) == 1
                            ? label
                            : safe + "-" + checksum(label, List.of());
                })
                .toList();
    }

    /** Puts an input's name before a message, unless that has it already. */
    public static String naming(String input, String message) {
        // Messages give a path as the system writes it.
        String name = Pattern.quote(input) + "|" + Pattern.quote(new File(input).getPath());
        boolean named =
                Pattern.compile("(?<!\\S)(" + name + ")[:, ]").matcher(message).find();
        return named ? message : input + ": " + message;
    }

    /** Returns a checksum of a text and of the content of files. */
    public static String checksum(String text, List<Path> files) {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        for (Path file : files) {
            try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), checksum)) {
                bytes.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new BadInputException(FileFaults.cannot("read", file, e));
            }
        }
        return Long.toHexString(checksum.getValue());
    }

    /** Returns the names of the table's columns, with commas between them. */
    public static String header(Collection<String> sweptKeys) {
        return "input,folder,"
                + sweptKeys.stream().map(key -> SWEPT + key + ",").collect(joining()) + RESULTS;
    }

    /** Returns whether a text is a finite number in plain or scientific notation. */
    public static boolean isNumber(String text) {
        return text.matches("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?")
                && Double.isFinite(Double.parseDouble(text));
    }

    /** Returns the row with the cells that a header names. */
    public static String row(String header, Map<String, String> cells) {
        return Csv.row(Arrays.stream(header.split(","))
                .map(name -> inert(cells.getOrDefault(name, "")))
                .toList());
    }

    /** Keeps a spreadsheet from taking a text for a formula. */
    private static String inert(String cell) {
        return cell.matches("(?s)[=+\\-@\t\r].*") && !isNumber(cell) ? "'" + cell : cell;
    }
}
