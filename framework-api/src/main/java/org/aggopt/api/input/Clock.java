package org.aggopt.api.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.StatedZone.Kind;

/**
 * The local clock of a run, from {@code --time-zone} or else from what its inputs state. Local
 * times follow a zone that another input names, or an offset while no clocks change. They are never
 * matched with UTC or with a market's time.
 */
public final class Clock {
  private static final String FIX = "give the local zone, as in --time-zone Europe/Paris";

  private final Optional<ZoneId> given;
  private final Optional<StatedZone> local;

  /** The inputs that state a zone, those that say most first. */
  private final List<StatedZone> zoned;

  private Clock(Optional<ZoneId> given, List<StatedZone> inputs) {
    this.given = given;
    local = inputs.stream().filter(input -> input.kind() == Kind.LOCAL).findFirst();
    zoned =
        inputs.stream()
            .filter(input -> input.kind() != Kind.LOCAL)
            .sorted(Comparator.comparing(StatedZone::kind))
            .toList();
  }

  /**
   * Settles the clock. If it has a {@link #zone} that the user did not give, the caller reads the
   * local inputs again in that zone.
   *
   * @param given the value of {@code --time-zone}
   * @param inputs what each input with times states
   * @return the clock
   * @throws InputException that names {@code --time-zone}, if local times cannot be placed
   */
  public static Clock of(Optional<ZoneId> given, List<StatedZone> inputs) {
    Clock clock = new Clock(given, inputs);
    clock.zoned.stream()
        .findFirst()
        .ifPresent(input -> clock.requireOver(input.first(), input.last()));
    return clock;
  }

  /**
   * Reads the value of an option that names a zone.
   *
   * @param text as the user typed it
   * @return the zone
   * @throws IllegalArgumentException that says what is expected
   */
  public static ZoneId parseZone(String text) {
    try {
      return ZoneId.of(text.strip());
    } catch (DateTimeException unknown) {
      throw new IllegalArgumentException(
          "give a zone such as Europe/Paris, UTC or +01:00", unknown);
    }
  }

  /** {@return the zone of local times and of the output; none if no input states one} */
  public Optional<ZoneId> zone() {
    return given.or(() -> zoned.stream().findFirst().flatMap(StatedZone::zone));
  }

  /**
   * Checks that the local times of the inputs can be placed throughout a horizon.
   *
   * @param start when it starts
   * @param end when it ends
   * @throws InputException that names {@code --time-zone}, if they cannot
   */
  public void requireOver(Instant start, Instant end) {
    local.ifPresent(input -> local(input.source(), start, end));
  }

  /**
   * Gives the zone for something that goes by the local clock, such as the hours of a rate.
   *
   * @param what its option or file, for the message
   * @param start from when it is needed
   * @param end until when
   * @return the zone; UTC if all times are local, since they are then counted as if in UTC
   * @throws InputException that names {@code --time-zone}, if the inputs do not tell it
   */
  public ZoneId local(String what, Instant start, Instant end) {
    if (given.isEmpty() && !zoned.isEmpty()) {
      doubt(start, end)
          .ifPresent(
              doubt -> {
                throw new InputException(
                    "%s goes by the local clock, but %s; %s".formatted(what, doubt, FIX));
              });
    }
    return zone().orElse(ZoneOffset.UTC);
  }

  private Optional<String> doubt(Instant start, Instant end) {
    StatedZone best = zoned.get(0);
    ZoneId zone = best.zone().orElseThrow();
    String has = best.source() + " is in " + name(zone);
    if (best.kind() == Kind.FIXED) {
      return Optional.of(has + ", which need not be the local time");
    }
    for (StatedZone other : zoned) {
      ZoneId own = other.zone().orElseThrow();
      if (other.kind() != Kind.FIXED
          && !other.source().equals(best.source())
          && !(agree(zone, own, other.first())
              && (other.kind() == Kind.OFFSET || agree(zone, own, end)))) {
        return Optional.of(has + " and " + other.source() + " in " + name(own));
      }
    }
    Instant from = start.isBefore(best.first()) ? start : best.first();
    Instant to = end.isAfter(best.last()) ? end : best.last();
    return best.kind() == Kind.NAMED
        ? Optional.empty()
        : firstChange(zone, best.first(), from, to)
            .map(
                change ->
                    "%s gives only the offset %s, and clocks may change on %s"
                        .formatted(best.source(), zone, change.getDateTimeBefore().toLocalDate()));
  }

  /** The first change in a span, among all the zones that had this offset at that time. */
  private static Optional<ZoneOffsetTransition> firstChange(
      ZoneId offset, Instant time, Instant from, Instant to) {
    return ZoneId.getAvailableZoneIds().stream()
        .map(ZoneId::of)
        .filter(zone -> agree(zone, offset, time))
        .flatMap(zone -> Optional.ofNullable(zone.getRules().nextTransition(from)).stream())
        .filter(change -> change.getInstant().isBefore(to))
        .min(Comparator.comparing(ZoneOffsetTransition::getDateTimeBefore));
  }

  private static boolean agree(ZoneId one, ZoneId other, Instant time) {
    return one.getRules().getOffset(time).equals(other.getRules().getOffset(time));
  }

  private static String name(ZoneId zone) {
    return zone instanceof ZoneOffset offset
        ? ZoneId.ofOffset("UTC", offset).getId()
        : zone.getId();
  }
}
