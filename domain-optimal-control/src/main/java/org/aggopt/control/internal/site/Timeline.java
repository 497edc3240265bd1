package org.aggopt.control.internal.site;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The steps of the horizon. They are equally long in elapsed time, whatever the clocks do.
 *
 * @param zone the zone of the clock, if one is known; else clock times are counted as if in UTC
 */
public record Timeline(Instant start, Duration step, int steps, Optional<ZoneId> zone) {
  private static final DateTimeFormatter PLAIN =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter WITH_OFFSET =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);
  private static final DateTimeFormatter DAY_AND_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

  public double stepHours() {
    return step.toSeconds() / 3600.0;
  }

  /** A time in steps from the start. */
  public double position(Instant time) {
    double seconds =
        (double) (time.getEpochSecond() - start.getEpochSecond())
            + (time.getNano() - start.getNano()) / 1e9;
    return seconds / step.toSeconds();
  }

  /** The same for a time in seconds since the epoch. */
  public double position(double second) {
    return (second - second(start)) / step.toSeconds();
  }

  /** A time in seconds since the epoch. */
  public static double second(Instant time) {
    return time.getEpochSecond() + time.getNano() / 1e9;
  }

  /** The same for a time in steps from the start. */
  public double second(double position) {
    return second(start) + position * step.toSeconds();
  }

  /** The inverse of {@link #position(Instant)}. */
  public Instant instant(double position) {
    long whole = (long) position;
    return start
        .plus(step.multipliedBy(whole))
        .plusNanos(Math.round((position - whole) * step.toNanos()));
  }

  /** Some of the steps, from one up to another. */
  public Timeline between(int from, int to) {
    return new Timeline(instant(from), step, to - from, zone);
  }

  /** Reads a {@link #label}, of this timeline or another. One with no offset is on this clock. */
  public Instant parse(String label) {
    try {
      if (WITH_OFFSET.parseUnresolved(label, new ParsePosition(0)) == null) {
        return LocalDateTime.parse(label, PLAIN).atZone(zone.orElse(ZoneOffset.UTC)).toInstant();
      } else if (zone.isPresent()) {
        return OffsetDateTime.parse(label, WITH_OFFSET).toInstant();
      }
    } catch (DateTimeException unreadable) {
      throw new IllegalArgumentException(label + " is no time", unreadable);
    }
    throw new IllegalArgumentException(
        "its times have a zone, and today's have none; give --time-zone");
  }

  /** The nearest position within the horizon. */
  public double clip(double position) {
    return Math.max(0, Math.min(steps, position));
  }

  /** When a step starts. */
  public ZonedDateTime clock(int index) {
    return start.plus(step.multipliedBy(index)).atZone(zone.orElse(ZoneOffset.UTC));
  }

  /** Whether a step starts with a calendar month. */
  public boolean startsMonth(int index) {
    return clock(index).getDayOfMonth() == 1 && clock(index).toLocalTime().toSecondOfDay() == 0;
  }

  /** A time in steps from the start, in ISO 8601. */
  public String label(double position) {
    return (zone.isPresent() ? WITH_OFFSET : PLAIN)
        .format(instant(position).atZone(zone.orElse(ZoneOffset.UTC)));
  }

  /** A time in steps from the start, for a person. */
  public String inWords(double position) {
    return DAY_AND_TIME.format(instant(position).atZone(zone.orElse(ZoneOffset.UTC)));
  }

  /** Some steps as stretches of time, for a person. */
  public List<String> stretches(Collection<Integer> indices) {
    BitSet chosen = new BitSet();
    indices.forEach(chosen::set);
    List<String> stretches = new ArrayList<>();
    for (int from = chosen.nextSetBit(0); from >= 0; ) {
      int to = chosen.nextClearBit(from);
      boolean sameDay = clock(from).toLocalDate().equals(clock(to).toLocalDate());
      stretches.add(inWords(from) + " to " + (sameDay ? TIME.format(clock(to)) : inWords(to)));
      from = chosen.nextSetBit(to);
    }
    return stretches;
  }
}
