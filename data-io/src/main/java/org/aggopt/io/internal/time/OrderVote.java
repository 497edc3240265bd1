package org.aggopt.io.internal.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.value.DateOrder;
import org.aggopt.io.internal.value.Stamp;
import org.jspecify.annotations.Nullable;

/** Finds the order of a file's dates from the days that exist under one order only. */
final class OrderVote {
  /** A rival order that alone explains more than this share of the telling dates is no typo. */
  private static final double TYPOS = 0.05;

  /** How many dates are valid under each set of orders. */
  private final Map<Set<DateOrder>, Integer> counts = new HashMap<>();

  private final Map<Set<DateOrder>, Example> examples = new LinkedHashMap<>();
  private @Nullable Example ambiguous;
  private int previousDay = -1;

  private record Example(TimeColumn column, int row) {
    String quoted() {
      return Prose.quote(column.text(row));
    }
  }

  private OrderVote() {}

  static DateOrder among(List<TimeColumn> columns, int rows) {
    OrderVote vote = new OrderVote();
    for (int row = 0; row < rows; row++) {
      for (TimeColumn column : columns) {
        Stamp stamp = column.stamp(row);
        if (stamp != null && stamp.form() != Stamp.Form.KNOWN) {
          vote.add(stamp, column, row);
        }
      }
    }
    return vote.winner();
  }

  /** Counts a date once for each run of rows that has it. */
  private void add(Stamp stamp, TimeColumn column, int row) {
    int day = (stamp.first() * 100 + stamp.second()) * 10_000 + stamp.third();
    if (day == previousDay) {
      return;
    }
    previousDay = day;
    Set<DateOrder> valid = EnumSet.noneOf(DateOrder.class);
    LocalDate date = null;
    for (DateOrder order : DateOrder.values()) {
      LocalDate read =
          order == DateOrder.YEAR_FIRST && stamp.form() != Stamp.Form.OPEN
              ? null
              : stamp.date(order);
      if (read != null) {
        valid.add(order);
        if (ambiguous == null && !stamp.showsOrder() && date != null && !date.equals(read)) {
          ambiguous = new Example(column, row);
        }
        date = read;
      }
    }
    if (counts.merge(valid, 1, Integer::sum) == 1) {
      examples.put(valid, new Example(column, row));
    }
  }

  private DateOrder winner() {
    List<DateOrder> ranked = new ArrayList<>(List.of(DateOrder.values()));
    ranked.sort(Comparator.comparingInt(order -> -explained(order, null)));
    DateOrder best = ranked.get(0);
    DateOrder rival = ranked.get(1);
    int forBest = explained(best, rival);
    int forRival = explained(rival, best);
    if (forRival > TYPOS * forBest) {
      Example odd = example(rival, best);
      throw odd.column.error(
          odd.row,
          "%s is %s, but %s is %s; write all dates alike, or give --date-order"
              .formatted(
                  odd.quoted(), rival.spelling(), example(best, rival).quoted(), best.spelling()));
    } else if (forBest == 0 && ambiguous != null) {
      throw ambiguous.column.error(
          ambiguous.row,
          "the order of the date in %s is ambiguous, and no other date tells; give --date-order %s or --date-order %s"
              .formatted(ambiguous.quoted(), best.spelling(), rival.spelling()));
    }
    return best;
  }

  private int explained(DateOrder order, @Nullable DateOrder butNot) {
    return counts.entrySet().stream()
        .filter(entry -> entry.getKey().contains(order) && !entry.getKey().contains(butNot))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  private Example example(DateOrder order, DateOrder butNot) {
    return examples.entrySet().stream()
        .filter(entry -> entry.getKey().contains(order) && !entry.getKey().contains(butNot))
        .findFirst()
        .orElseThrow()
        .getValue();
  }
}
