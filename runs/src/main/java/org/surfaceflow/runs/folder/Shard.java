package org.surfaceflow.runs.folder;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.stream.IntStream;

/** Every {@code count}-th input of a batch, from this one. 0 is the same as {@code count}, for job arrays from 0. */
public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(1, 1);

    public Shard {
        require(count > 0 && number >= 0 && number <= count, "there is no shard " + number + " of " + count);
        number = number == 0 ? count : number;
    }

    public static Shard parse(String text) {
        require(text.matches("\\d{1,9}/\\d{1,9}"), "'" + text + "' is not I/N, such as 2/8");
        String[] numbers = text.split("/", 2);
        return new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
    }

    /** Returns its places in a list of so many inputs. */
    public int[] among(int inputs) {
        return IntStream.iterate(number - 1, place -> place < inputs, place -> place + count)
                .toArray();
    }

    public String tableName() {
        return stem() + ".csv";
    }

    public String chartName() {
        return stem() + ".html";
    }

    private String stem() {
        return count == 1 ? "results" : "results-" + number + "-of-" + count;
    }
}
