package org.aggopt.control.internal.read;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Timeline;

/**
 * The site that the user's options and files state, and what else reading them found.
 *
 * @param hasIds whether the user gave each vehicle an id of its own
 */
public record SiteFiles(Site site, BadRows badRows, boolean hasIds) {
  /** Reads the files, and settles the zone and the horizon. */
  public static SiteFiles read(Request request) {
    if (Stream.of(Options.EV, Options.BATTERY, Options.THERMOSTAT, Options.DEVICE, Options.RANDOM)
        .noneMatch(request::has)) {
      throw new InputException(
          "give some devices: --ev FILE, --battery FILE, --thermostat FILE, --device NAME=FILE or --random N");
    }
    SiteReader.check(request);
    Network network = NetworkFile.read(request);
    DeviceReader devices = DeviceReader.of(request);
    SeriesFiles series = new SeriesFiles(request, request.find(Options.TIME_ZONE));
    Optional<ZoneId> zone = zone(request, devices, series);
    devices.read(network);
    series.signals().stream()
        .filter(name -> !devices.reads(name))
        .forEach(name -> request.warn("no device reads the series " + name));

    Timeline timeline = new Horizon(request, series, zone).around(devices.sessions());
    devices.keepWithin(timeline, series);
    Site read =
        new SiteReader(request, series, timeline)
            .read(network, devices.devices(timeline, series), devices.leastUnmetCost());
    return new SiteFiles(ReplanReader.resume(request, read), devices.badRows(), devices.hasIds());
  }

  /** Files without offsets follow the zone that another input states. */
  private static Optional<ZoneId> zone(Request request, DeviceReader devices, SeriesFiles series) {
    Optional<ZoneId> zone =
        request
            .find(Options.TIME_ZONE)
            .or(() -> request.find(Options.START).flatMap(StartTime::offset))
            .or(devices::zone)
            .or(series::zone)
            .or(() -> request.find(Options.NOW).flatMap(StartTime::offset));
    List<String> placed = new ArrayList<>();
    zone.ifPresent(known -> placed.addAll(series.placeIn(known)));
    zone.ifPresent(known -> placed.addAll(devices.placeIn(known)));
    if (!placed.isEmpty()) {
      request.warn(
          "the times in "
              + Prose.list(placed, 5)
              + " have no offset, and are read at "
              + zone.orElseThrow().getId()
              + " like the others; give --time-zone if that is wrong");
    }
    return zone;
  }
}
