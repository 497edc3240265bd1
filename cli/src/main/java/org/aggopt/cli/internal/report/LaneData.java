package org.aggopt.cli.internal.report;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.aggopt.api.output.Lanes;
import org.aggopt.cli.internal.console.Words;

/** Turns a timeline into the template's fields, with places in per cent of its width. */
final class LaneData {
  private static final int MOST_LANES = 60;
  private static final int MOST_SPANS = 2_000;
  private static final int MOST_TICKS = 12;
  private static final int LONGEST_NAME = 24;
  private static final int LONGEST_TEXT = 300;
  private static final long HOUR = 3600;
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.US);

  private final Lanes timeline;

  private LaneData(Lanes timeline) {
    this.timeline = timeline;
  }

  static Map<String, Object> of(Lanes timeline) {
    LaneData data = new LaneData(timeline);
    return Map.of(
        "title", Words.cut(timeline.title(), LONGEST_TEXT),
        "caption", Words.cut(timeline.caption(), LONGEST_TEXT),
        "ticks", data.ticks(),
        "lanes", data.lanes());
  }

  /** Lanes are kept whole, as far as there is room for their spans. */
  private List<?> lanes() {
    int[] spans = {0};
    return timeline.lanes().stream()
        .limit(MOST_LANES)
        .takeWhile(lane -> (spans[0] += lane.spans().size()) <= MOST_SPANS)
        .map(
            lane ->
                Map.of(
                    "name", Words.cut(lane.name(), LONGEST_NAME),
                    "spans", lane.spans().stream().map(this::span).toList()))
        .toList();
  }

  private Map<String, String> span(Lanes.Span span) {
    return Map.of(
        "left", figure(place(span.from())),
        "width", figure(place(span.to()) - place(span.from())),
        "kind", span.level() == 0 ? "idle" : span.level() > 0 ? "on" : "back",
        "shade", figure(span.level() == 0 ? 1 : 0.25 + 0.75 * Math.min(1, Math.abs(span.level()))));
  }

  private List<?> ticks() {
    double least = (timeline.to() - timeline.from()) / MOST_TICKS / HOUR;
    long every =
        HOUR
            * LongStream.of(1, 2, 3, 6, 12)
                .filter(hours -> hours >= least)
                .findFirst()
                .orElse(24 * (long) Math.ceil(least / 24));
    return LongStream.iterate(
            (long) Math.ceil(timeline.from() / every) * every, time -> time + every)
        .limit(MOST_TICKS + 1)
        .filter(time -> time < timeline.to())
        .mapToObj(
            time ->
                Map.of(
                    "left", figure(place((double) time)),
                    "label",
                        (time % (24 * HOUR) == 0 ? DAY : TIME)
                            .format(LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC))))
        .toList();
  }

  private double place(double time) {
    return 100
        * Math.max(0, Math.min(1, (time - timeline.from()) / (timeline.to() - timeline.from())));
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
