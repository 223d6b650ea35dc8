package org.surfaceflow.cli;

import java.util.List;
import java.util.stream.IntStream;

/** Every {@code count}-th input. Shard 0 is the same as shard N, so that job arrays may count from 0 or from 1. */
record Shard(int number, int count) {
    static final Shard ALL = new Shard(1, 1);

    static Shard parse(String text) {
        if (text.matches("\\d{1,9}/[1-9]\\d{0,8}")) {
            int number = Integer.parseInt(text.substring(0, text.indexOf('/')));
            int count = Integer.parseInt(text.substring(text.indexOf('/') + 1));
            if (number <= count) {
                return new Shard(number == 0 ? count : number, count);
            }
        }
        throw new BadInputException("--shard takes I/N with I at most N, such as 2/8, not '" + text + "'");
    }

    List<Integer> indices(int inputs) {
        return IntStream.range(0, inputs)
                .filter(index -> index % count == number - 1)
                .boxed()
                .toList();
    }

    String tableName() {
        return count == 1 ? "results.csv" : "results-" + number + "-of-" + count + ".csv";
    }
}
