package org.aggopt.io.internal.context;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.output.Document;
import org.jspecify.annotations.Nullable;

/** How one column of a file was read, for the user to check. What does not apply is left out. */
public final class Reading {
  final String file;
  final String column;
  private String unit = "";
  private String zone = "";
  private Optional<ZoneId> shownIn = Optional.empty();
  private @Nullable Duration step;
  private @Nullable Instant from;
  private @Nullable Instant to;
  private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
  private String note = "";

  public Reading(String file, String column) {
    this.file = file;
    this.column = column;
  }

  /** Notes the unit that the numbers were taken to be in, and the numbers once converted. */
  public Reading in(String words, DoubleStream converted) {
    unit = words;
    converted.filter(Double::isFinite).forEach(values);
    return this;
  }

  /** Notes the zone that the file states, and the one that local times were read in. */
  public Reading zoned(StatedZone stated, Optional<ZoneId> local) {
    shownIn = stated.zone().filter(own -> stated.kind() != StatedZone.Kind.OFFSET).or(() -> local);
    zone =
        stated.kind() == StatedZone.Kind.OFFSET
            ? "the offsets in the file"
            : shownIn.map(own -> own.equals(ZoneOffset.UTC) ? "UTC" : own.getId()).orElse("none");
    return this;
  }

  public Reading over(Instant first, Instant last) {
    from = first;
    to = last;
    return this;
  }

  public Reading every(Duration length) {
    step = length;
    return this;
  }

  public Reading noting(String words) {
    note = words;
    return this;
  }

  /** Adds another part of the same column, unless that was read in another way. */
  Reading then(Reading later) {
    if (zone.equals(later.zone) && unit.equals(later.unit)) {
      later.values.combine(values);
      later.from =
          (from != null && later.from != null && from.isBefore(later.from)) ? from : later.from;
      later.to = (to != null && later.to != null && to.isAfter(later.to)) ? to : later.to;
    }
    return later;
  }

  Document describe() {
    Document json = new Document().put("file", file).put("column", column);
    putIfAny(json, "unit", unit);
    putIfAny(json, "zone", zone);
    if (step != null) {
      json.put("stepSeconds", (double) step.toMillis() / 1000);
    }
    if (from != null && to != null) {
      json.put("from", show(from)).put("to", show(to));
    }
    if (values.getCount() > 0) {
      json.put("min", values.getMin()).put("max", values.getMax());
    }
    putIfAny(json, "note", note);
    return json;
  }

  private static void putIfAny(Document json, String key, String text) {
    if (!text.isEmpty()) {
      json.put(key, text);
    }
  }

  private String show(Instant time) {
    return zone.equals("none")
        ? LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString()
        : time.atZone(shownIn.orElse(ZoneOffset.UTC)).toOffsetDateTime().toString();
  }
}
