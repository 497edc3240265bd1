package org.aggopt.control.internal.read;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Request;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.site.Words;

/** Turns the options on prices into a {@link Tariff}. */
final class TariffReader {
  private final Request request;
  private final SeriesFiles series;
  private final Timeline timeline;

  TariffReader(Request request, SeriesFiles series, Timeline timeline) {
    this.request = request;
    this.series = series;
    this.timeline = timeline;
  }

  /** Refuses options that do nothing without another. */
  static void check(Request request) {
    SiteReader.requireFor(
        request, TariffOptions.EXPORT_TARIFF.source(), TariffOptions.TARIFF.source());
    SiteReader.requireFor(request, TariffOptions.PEAK_SO_FAR, TariffOptions.DEMAND_CHARGE);
    SiteReader.requireFor(request, TariffOptions.DEMAND_WINDOW, TariffOptions.DEMAND_CHARGE);
  }

  Optional<Tariff> read() {
    Optional<double[]> given = series.means(TariffOptions.TARIFF, timeline);
    if (given.isEmpty() && !request.has(TariffOptions.DEMAND_CHARGE)) {
      return Optional.empty();
    }
    double[] buy = given.orElse(new double[timeline.steps()]);
    return Optional.of(
        new Tariff(
            timeline.stepHours(),
            buy,
            series.means(TariffOptions.EXPORT_TARIFF, timeline).orElse(buy),
            request.find(TariffOptions.DEMAND_CHARGE).orElse(0.0),
            request.find(TariffOptions.PEAK_SO_FAR).orElse(0.0),
            windows()));
  }

  /** Windows follow the clock from midnight, as a meter's do; the horizon may cut the outer two. */
  private int[] windows() {
    long step = timeline.step().toSeconds();
    Duration length = request.find(TariffOptions.DEMAND_WINDOW).orElse(timeline.step());
    if (length.toNanosPart() != 0 || length.toSeconds() % step != 0) {
      throw new InputException(
          TariffOptions.DEMAND_WINDOW
              + " must be a whole number of steps of "
              + Words.length(timeline.step())
              + "; change it or "
              + Options.TIME_STEP);
    }
    long each = length.toSeconds() / step;
    long before = timeline.clock(0).toLocalTime().toSecondOfDay() / step;
    return IntStream.rangeClosed(0, timeline.steps())
        .filter(index -> index == 0 || index == timeline.steps() || (before + index) % each == 0)
        .toArray();
  }
}
