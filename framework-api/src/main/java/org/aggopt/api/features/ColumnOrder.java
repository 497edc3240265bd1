package org.aggopt.api.features;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.output.Document;

/**
 * Where the columns stood in a training file that did not name them. Their names V1, V2, … mean
 * places, which differ in a file without the target, or in one that counts from 0.
 *
 * @param indexed whether the file was LIBSVM, whose label stands apart from the numbered columns
 * @param first the number of the first column, 0 or 1
 * @param count how many numbered columns there were
 * @param answers the numbers of the target and then of the weights, which new rows may lack
 * @param unused the numbers of all columns that gave no feature, rising
 */
record ColumnOrder(
    boolean indexed, int first, int count, List<Integer> answers, List<Integer> unused) {
  private static final String LABEL = "label";
  private static final Pattern NUMBERED = Pattern.compile("V\\d{1,9}");

  /** Stands for a column that the new file lacks. */
  private static final int ABSENT = -1;

  /** Gives nothing unless the names are V0, V1, … or V1, V2, …, after any label. */
  static Optional<ColumnOrder> of(List<String> names, List<String> answers, Set<String> used) {
    boolean labelled = !names.isEmpty() && names.get(0).equals(LABEL);
    List<String> numbered = names.subList(labelled ? 1 : 0, names.size());
    int first = numbered.contains("V0") ? 0 : 1;
    if (!IntStream.range(0, numbered.size()).allMatch(j -> number(numbered.get(j)) == first + j)) {
      return Optional.empty();
    }
    return Optional.of(
        new ColumnOrder(
            labelled || first == 0,
            first,
            numbered.size(),
            answers.stream().map(ColumnOrder::number).filter(k -> k != ABSENT).toList(),
            numbered.stream().filter(n -> !used.contains(n)).map(ColumnOrder::number).toList()));
  }

  static ColumnOrder from(Document document) {
    return new ColumnOrder(
        Boolean.TRUE.equals(document.fields().get("indexed")),
        (int) document.number("first"),
        (int) document.number("count"),
        Arrays.stream(document.numbers("answers")).mapToObj(k -> (int) k).toList(),
        Arrays.stream(document.numbers("unused")).mapToObj(k -> (int) k).toList());
  }

  Document toDocument() {
    return new Document()
        .put("indexed", indexed)
        .put("first", first)
        .put("count", count)
        .put("answers", answers)
        .put("unused", unused);
  }

  /** Finds, for the name that a column had in training, its name in another table. */
  UnaryOperator<String> namesIn(Table table, Consumer<String> warnings) {
    if (table.naming() == Table.Naming.HEADER) {
      return name -> name;
    }
    Consumer<String> warn = message -> warnings.accept(table.source() + ": " + message);
    boolean libsvm = table.naming() == Table.Naming.INDEX;
    IntUnaryOperator numbers = libsvm ? indicesIn(table, warn) : placesIn(table, warn);
    return name -> {
      int number = number(name);
      if (number == ABSENT) {
        return name;
      } else if (libsvm && !indexed && answers.indexOf(number) == 0) {
        return LABEL;
      }
      int found = numbers.applyAsInt(number);
      return found == ABSENT ? name + " of the training file" : "V" + found;
    };
  }

  /** A LIBSVM file shows that it counts from 0 only if it uses the index 0. */
  private IntUnaryOperator indicesIn(Table table, Consumer<String> warn) {
    List<Column> columns = table.columns();
    int base = columns.size() > 1 && columns.get(1).name().equals("V0") ? 0 : 1;
    int last = base + columns.size() - 2;
    if (!indexed) {
      List<Integer> target = answers.stream().limit(1).toList();
      if (base == 1 && last != count - target.size()) {
        warn.accept("the index 1 is taken for the first feature, since no line has the index 0");
      }
      return without(target, base);
    } else if (first == 0 && base == 1 && last == count) {
      warn.accept("its indices are taken to count from 1, and those in training from 0");
      return without(List.of(), 1);
    } else if (first == 1 && base == 0) {
      boolean shifted = last == count - 1;
      warn.accept(
          shifted
              ? "its indices are taken to count from 0, and those in training from 1"
              : "it has the index 0, which training had not; both are taken to count from 0");
      return without(List.of(), shifted ? 0 : 1);
    }
    return number -> number;
  }

  private IntUnaryOperator placesIn(Table table, Consumer<String> warn) {
    int width = table.columns().size();
    List<Integer> target = answers.stream().limit(1).toList();
    Optional<List<Integer>> absent =
        Stream.of(List.<Integer>of(), target, answers, unused)
            .filter(numbers -> count - numbers.size() == width)
            .findFirst();
    if (absent.isPresent()) {
      return without(absent.get(), 1);
    }
    String widths =
        "it has %s columns without names, and the training file had %s".formatted(width, count);
    if (width < count || !indexed) {
      throw new InputException(
          "%s: %s; give the same columns in the same order, with or without the target"
              .formatted(table.source(), widths));
    }
    // LIBSVM never mentions a column of zeros, so a training file may have hidden its index 0.
    boolean hidden = first == 1 && isZero(table, 0) && !isZero(table, count);
    warn.accept(
        widths
            + (hidden
                ? "; its first, all zeros, is taken for an index 0 that training never used"
                : "; the others are taken for indices that training never used"));
    return without(List.of(), hidden ? 2 : 1);
  }

  /** Numbers the columns anew from a base, with some taken out. */
  private IntUnaryOperator without(List<Integer> absent, int base) {
    List<Integer> rising = absent.stream().sorted().toList();
    return number -> {
      int place = Collections.binarySearch(rising, number);
      return place >= 0 ? ABSENT : base + number - first + place + 1;
    };
  }

  private static boolean isZero(Table table, int place) {
    return Arrays.stream(table.columns().get(place).numbers()).allMatch(value -> value == 0);
  }

  private static int number(String name) {
    return NUMBERED.matcher(name).matches() ? Integer.parseInt(name.substring(1)) : ABSENT;
  }
}
