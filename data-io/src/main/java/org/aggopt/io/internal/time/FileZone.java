package org.aggopt.io.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.StatedZone.Kind;
import org.aggopt.api.input.Table;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Stamp;

/** Finds the zone that a file states for a column of times, other than by their offsets. */
final class FileZone {
  private static final ZoneId AUSTRALIAN_MARKET = ZoneOffset.ofHours(10);
  private static final int ROWS_TO_JUDGE = 100;

  private FileZone() {}

  static Optional<ZoneId> of(Table table, TimeColumn times) {
    return times.parts().stream()
        .flatMap(column -> HeaderWords.zone(column.label()).stream())
        .findFirst()
        .or(() -> ofColumn(table, times))
        .or(() -> table.rows() == 0 ? Optional.empty() : ofPublisher(table, times));
  }

  /** In a column that has both EST and EDT, the name of summer time tells the zone. */
  private static Optional<ZoneId> ofColumn(Table table, TimeColumn times) {
    for (Column column : table.columns()) {
      if (column.name().matches("(?i)time[ _]?zone|tz|utc[ _]?offset")) {
        List<ZoneId> zones =
            IntStream.range(0, table.rows())
                .mapToObj(column::text)
                .distinct()
                .flatMap(text -> HeaderWords.zone("[" + text + "]").stream())
                .distinct()
                .toList();
        List<ZoneId> named =
            zones.stream().filter(zone -> TimeReader.kindOf(zone) == Kind.NAMED).toList();
        if (zones.size() == 1 || (named.size() == 1 && !zones.contains(ZoneOffset.UTC))) {
          return Optional.of((named.isEmpty() ? zones : named).get(0));
        } else if (zones.size() > 1
            && firstStamps(table, times).anyMatch(stamp -> stamp.zone() == null)) {
          throw column.error(
              0,
              "the rows are in several zones; add each time's offset to it, or give the one zone of them all with --file-zone");
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Two publishers are known by their spelling. Australia's market keeps standard time, while the
   * settlement date of Britain's is a bare date. PVGIS writes UTC as 20240131:1810.
   */
  private static Optional<ZoneId> ofPublisher(Table table, TimeColumn times) {
    if (times.names().matches("(?i)settlement_?date|interval_datetime")
        && firstStamps(table, times).anyMatch(stamp -> stamp.nanos() > 0)) {
      return Optional.of(AUSTRALIAN_MARKET);
    }
    return times.text(0).matches("\\d{8}:\\d{4}") ? Optional.of(ZoneOffset.UTC) : Optional.empty();
  }

  private static Stream<Stamp> firstStamps(Table table, TimeColumn times) {
    return IntStream.range(0, Math.min(table.rows(), ROWS_TO_JUDGE))
        .mapToObj(times::stamp)
        .filter(Objects::nonNull);
  }
}
