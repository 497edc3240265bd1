package org.aggopt.control.internal.read;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.Clock;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Times;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;

/** The run's clock, and the times that the user typed, read on it. */
public record Moments(Clock clock, Optional<Instant> start, Optional<Instant> now) {
  /** Settles the clock from what the files and the typed times state of their zones. */
  static Moments read(Request request, List<StatedZone> files) {
    Optional<ZoneId> given = request.find(Options.TIME_ZONE);
    List<StatedZone> stated = new ArrayList<>(files);
    for (Option<String> option : List.of(Options.START, Options.NOW)) {
      typed(request, option, given).ifPresent(time -> stated.add(time.stated()));
    }
    Clock clock = Clock.of(given, stated);
    return new Moments(
        clock,
        typed(request, Options.START, clock.zone()).map(time -> time.at(0)),
        typed(request, Options.NOW, clock.zone()).map(time -> time.at(0)));
  }

  static Optional<Times> typed(Request request, Option<String> option, Optional<ZoneId> zone) {
    return request.find(option).map(text -> request.inputs().time(option.toString(), text, zone));
  }
}
