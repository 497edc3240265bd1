package org.aggopt.io.internal.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Times;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.value.DateOrder;
import org.aggopt.io.internal.value.Stamp;
import org.aggopt.io.internal.value.StampParser;

/** The value of an option such as {@code --start}, as a column of one time. */
public record TypedTime(Optional<ZoneId> zone, StatedZone stated) implements Times {
  /** Reads any spelling that a cell may have, if it shows the order of its date. */
  public static TypedTime read(String option, String text, Optional<ZoneId> zone) {
    String given = option + " is " + Prose.quote(text);
    Stamp stamp = StampParser.parse(text.strip());
    LocalDate date = stamp == null || !stamp.showsOrder() ? null : stamp.date(DateOrder.DAY_FIRST);
    if (stamp == null || date == null) {
      throw new InputException(
          given + ": give a time such as 2025-01-15, 2025-01-15T12:00 or 2025-01-15T12:00+01:00");
    }
    LocalDateTime clock = stamp.on(date);
    Optional<ZoneId> own = Optional.ofNullable(stamp.namedZone());
    ZoneId in = Optional.ofNullable(stamp.zone()).or(() -> zone).orElse(ZoneOffset.UTC);
    int offsets = in.getRules().getValidOffsets(clock).size();
    if (offsets != 1) {
      throw new InputException(
          offsets == 0
              ? "%s, which does not exist in %s, whose clocks skip it; give another time"
                  .formatted(given, in)
              : "%s, which occurs twice in %s, whose clocks go back; add its offset, as in %s"
                  .formatted(given, in, clock.atZone(in).toOffsetDateTime()));
    }
    Instant time = ZonedDateTime.of(clock, in).toInstant();
    return new TypedTime(
        zone.or(() -> own),
        new StatedZone(option, TimeReader.kindOf(stamp.namedZone()), own, time, time));
  }

  @Override
  public Optional<String> problem(int row) {
    return Optional.empty();
  }

  @Override
  public Instant at(int row) {
    return stated.first();
  }
}
