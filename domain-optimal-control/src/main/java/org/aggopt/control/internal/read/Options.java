package org.aggopt.control.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.api.input.Clock;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.control.internal.ocpp.Ocpp;
import org.aggopt.control.internal.plan.ProfileRules;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.vehicle.Demand;
import org.aggopt.control.internal.vehicle.Vehicle;

/** The options of the domain. */
public final class Options {
  public static final Option<Path> EV =
      Option.file(
              "ev",
              "Charging sessions: id,arrival,departure,energy_kwh,max_power_kw[,min_power_kw,unmet_cost,node]; to feed back, also max_discharge_kw,capacity_kwh,start_kwh[,min_kwh,efficiency,wear_per_kwh].")
          .repeatable();
  public static final Option<Path> BATTERY =
      Option.file(
              "battery",
              "Batteries: id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh[,self_discharge_per_h,taper_from,wear_per_kwh].")
          .repeatable();
  public static final Option<Path> THERMOSTAT =
      Option.file(
              "thermostat",
              "Homes: id,r_c_per_kw,c_kwh_per_c,power_kw,cop,min_c,max_c,start_c[,min_on_minutes,min_off_minutes].")
          .repeatable();
  public static final Option<Assignment> DEVICE =
      assignment("device", "NAME=FILE", "Devices of a kind that a plugin adds, one in each row.");
  public static final Option<Integer> RANDOM =
      Option.count("random", 1, "Generate a fleet of N vehicles.");
  public static final Option<Long> INSTANCE_SEED =
      Option.seed("instance-seed", "The seed of the generated fleet.");

  static final Option<Assignment> COLUMN =
      assignment(
          "column",
          "ROLE=HEADER[:UNIT]",
          "Your own header for a column, such as energy=Total:Wh or arrival=Date+Time.");
  static final Option<Assignment> DEFAULT =
      assignment(
          "default",
          "ROLE=VALUE",
          "The number for a missing column or an empty cell, such as max_power=11.");
  static final Option<Boolean> SKIP_BAD_ROWS =
      Option.flag(
          "skip-bad-rows",
          "Leave out devices whose rows are faulty, and list them in skipped.csv.");

  static final Option<String> START =
      Option.text(
          "start",
          "TIME",
          "When the horizon starts, such as 2025-01-15T12:00; by default, with the data.");
  static final Option<Duration> HORIZON =
      Option.duration(
          "horizon", "How long it lasts, such as 48h; by default, to the end of the data.");
  static final Option<Duration> TIME_STEP =
      Option.duration("time-step", "The length of a step.").withDefault("15m");
  public static final Option<ZoneId> TIME_ZONE =
      Option.of(
          "time-zone",
          "ZONE",
          "The zone of times without an offset, and of the output, such as Europe/Paris.",
          Clock::parseZone);
  public static final Option<Boolean> FOLD =
      Option.flag(
          "fold", "Move each session to the start date, keeping its time of day and length.");

  static final SeriesOptions BASE_LOAD =
      SeriesOptions.file("base-load", Unit.KILOWATT, "The site's other load, in kW.").asSignal();
  static final SeriesOptions TRACK =
      SeriesOptions.file(
              "track",
              Unit.KILOWATT,
              "The total load to follow, in kW; without it the load is flattened.")
          .asSignal();
  static final SeriesOptions SITE_LIMIT =
      SeriesOptions.numberOrFile(
          "site-limit", "KW", Unit.KILOWATT, "The most that the site may draw, in kW.");
  static final SeriesOptions EXPORT_LIMIT =
      SeriesOptions.numberOrFile(
          "export-limit", "KW", Unit.KILOWATT, "The most that the site may feed in, in kW.");
  static final SeriesOptions SOLAR =
      SeriesOptions.file(
          "solar", Unit.KILOWATT, "The solar power available, in kW, which may be curtailed.");
  static final SeriesOptions OUTDOOR =
      SeriesOptions.file("outdoor", Unit.CELSIUS, "The outdoor temperature, in degrees Celsius.")
          .asSignal();
  static final List<SeriesOptions> SERIES =
      Stream.concat(
              Stream.of(BASE_LOAD, TRACK, SITE_LIMIT, EXPORT_LIMIT, SOLAR, OUTDOOR),
              TariffOptions.SERIES.stream())
          .toList();
  static final Option<Assignment> SIGNAL =
      assignment("signal", "NAME=FILE", "A series that a plugin's devices read.");
  static final Option<Assignment> SIGNAL_COLUMN =
      assignment("signal-column", "NAME=HEADER", "The column of values in the file of a --signal.");

  public static final Option<Double> TRACKING_WEIGHT =
      Option.number(
          "tracking-weight", 0, "The weight of the mean squared deviation: 1, or 0 with a price.");
  static final Option<Path> NETWORK =
      Option.file(
          "network",
          "Transformers and feeders, node,parent,limit_kw, and fuses, with limit_a. A device names its node.");
  static final Option<Path> NODE_LOAD =
      Option.file(
          "node-load", "Other load at the network's nodes: time,node,kw. It adds to the site's.");
  static final Option<String> NODE_LOAD_UNIT = SeriesOptions.unitOf(NODE_LOAD);
  static final Option<Double> NODE_LOAD_SCALE = SeriesOptions.scaleOf(NODE_LOAD);
  static final Option<Demand.Charging> CHARGING =
      Option.choice(
              "charging",
              Demand.Charging.class,
              "Whether chargers are only switched, or take any power, as they do by default with --ocpp.")
          .withDefault("on-off");
  static final Option<Double> UNMET_COST =
      Option.of(
          "unmet-cost",
          "PRICE",
          "The cost of each kWh that a vehicle could take and does not get; without it, energy is a hard need.",
          Option.number("unmet-cost", 0, "")::parse);
  static final Option<Path> REPLAN =
      Option.of(
          "replan",
          "DIR",
          "The output of an earlier run, whose powers before --now are kept.",
          Path::of);
  static final Option<String> NOW =
      Option.text(
          "now", "TIME", "The time from which --replan plans anew, such as 2025-01-15T18:00.");
  public static final Option<Ocpp> OCPP =
      Option.of(
          "ocpp",
          "1.6|2.0.1",
          "Also write a SetChargingProfile payload for each vehicle to profiles.jsonl.",
          Ocpp::parse);
  static final Option<String> OCPP_UNIT =
      Option.of("ocpp-unit", "W|A", "The unit of the profiles' limits.", Options::rateUnit)
          .withDefault("W");
  static final Option<Integer> OCPP_PERIODS =
      Option.count(
          "ocpp-periods",
          ProfileRules.IDLE_PERIODS + 2,
          "The most periods that your stations take in a profile.");
  static final Option<Double> VOLTAGE =
      Option.number(
              "voltage", 1, "The volts between a phase and neutral, which turn amperes into kW.")
          .withDefault(Integer.toString(Network.USUAL_VOLTAGE));
  static final Option<Duration> DEFAULT_STAY =
      Option.duration(
          "default-stay", "How long a vehicle with no departure is expected to stay, such as 8h.");
  static final Option<Path> READINGS =
      Option.file(
          "readings",
          "What meters and sensors read up to --now, which overrules the plan: id,time,energy_kwh or state.");
  public static final Option<Integer> CELLS =
      Option.count(
          "cells",
          2,
          "Grid cells along each state variable; more give better schedules and bounds, slower.");

  private Options() {}

  public static List<Option<?>> all() {
    List<Option<?>> all = new ArrayList<>();
    Collections.addAll(
        all,
        EV,
        BATTERY,
        THERMOSTAT,
        DEVICE,
        RANDOM,
        INSTANCE_SEED,
        COLUMN,
        DEFAULT,
        SKIP_BAD_ROWS,
        START,
        HORIZON,
        TIME_STEP,
        TIME_ZONE,
        FOLD);
    for (SeriesOptions series : SERIES) {
      Collections.addAll(all, series.source, series.column, series.unitOption, series.scale);
    }
    all.addAll(TariffOptions.OTHERS);
    Collections.addAll(
        all,
        NETWORK,
        NODE_LOAD,
        NODE_LOAD_UNIT,
        NODE_LOAD_SCALE,
        CHARGING,
        UNMET_COST,
        REPLAN,
        NOW,
        READINGS,
        DEFAULT_STAY,
        OCPP,
        OCPP_UNIT,
        OCPP_PERIODS,
        VOLTAGE,
        SIGNAL,
        SIGNAL_COLUMN,
        TRACKING_WEIGHT,
        CELLS);
    return List.copyOf(all);
  }

  /** A profile can state any power, so with profiles chargers modulate unless the user says not. */
  static Demand.Charging charging(Request request) {
    return request.has(OCPP) && !request.has(CHARGING)
        ? Demand.Charging.CONTINUOUS
        : request.get(CHARGING);
  }

  private static String rateUnit(String text) {
    if (!text.strip().matches("(?i)[WA]")) {
      throw new IllegalArgumentException("give W or A");
    }
    return text.strip().toUpperCase(Locale.ROOT);
  }

  /** Whether the plan is one of a series that chargers follow. */
  public static boolean isOperating(Request request) {
    return request.has(NOW) || request.has(OCPP);
  }

  /** The unmet cost of a vehicle whose row gives none. */
  public static double unmetCost(Request request) {
    return request.find(UNMET_COST).orElse(Vehicle.HARD);
  }

  /**
   * The options that give one series.
   *
   * @param source its file, or its one number
   * @param key its name among all series
   */
  record SeriesOptions(
      Option<?> source,
      Option<String> column,
      Option<String> unitOption,
      Option<Double> scale,
      Unit unit,
      String key) {
    /** Wide enough that a mistyped number is refused as one. */
    private static final Pattern NUMBER =
        Pattern.compile("(?i)[-+]?([.,]?\\d[\\d.,]*(e[-+]?\\d+)?|nan|inf(inity)?)");

    static SeriesOptions file(String name, Unit unit, String description) {
      return of(Option.file(name, description), unit);
    }

    /** A file whose name is a number is still a file. */
    static SeriesOptions numberOrFile(String name, String label, Unit unit, String description) {
      Function<String, Object> parser =
          text ->
              NUMBER.matcher(text.strip()).matches() && !Files.isRegularFile(Path.of(text))
                  ? Option.number(name, Double.NEGATIVE_INFINITY, "").parse(text)
                  : Path.of(text);
      return of(Option.of(name, label + "|FILE", description, parser), unit);
    }

    private static SeriesOptions of(Option<?> source, Unit unit) {
      return new SeriesOptions(
          source,
          Option.text(
              source.name() + "-column", "HEADER", "The column of values in " + source + "."),
          unitOf(source),
          scaleOf(source),
          unit,
          source.toString());
    }

    static Option<String> unitOf(Option<?> source) {
      return Option.text(
          source.name() + "-unit", "UNIT", "The unit of " + source + ", whatever its file states.");
    }

    static Option<Double> scaleOf(Option<?> source) {
      return Option.number(
              source.name() + "-scale",
              Double.NEGATIVE_INFINITY,
              "Multiplies the values of " + source + ", once they are converted.")
          .withDefault("1");
    }

    /** Lets a word stand in place of the file, and be the option's value. */
    SeriesOptions orWord(String word) {
      return of(
          Option.<Object>of(
              source.name(),
              source.label() + "|" + word,
              source.description(),
              text -> text.equals(word) ? word : source.parse(text)),
          unit);
    }

    /** Makes it one with the {@code --signal} of its name. */
    SeriesOptions asSignal() {
      return new SeriesOptions(source, column, unitOption, scale, unit, source.name());
    }
  }

  /** A value of the form {@code name=value}. */
  public record Assignment(String name, String value) {
    @Override
    public String toString() {
      return name + "=" + value;
    }
  }

  private static Option<Assignment> assignment(String name, String form, String description) {
    Function<String, Assignment> parser =
        text -> {
          String[] sides = text.split("=", 2);
          if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new IllegalArgumentException("give " + form);
          }
          return new Assignment(sides[0].strip(), sides[1].strip());
        };
    return Option.of(name, form, description, parser).repeatable();
  }
}
