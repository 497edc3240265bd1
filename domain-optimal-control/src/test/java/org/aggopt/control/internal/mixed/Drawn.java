package org.aggopt.control.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.control.internal.fleet.Enumeration;
import org.aggopt.control.internal.mixed.Reference.Option;
import org.aggopt.control.internal.mixed.Reference.Sum;

/** A device drawn at random: its row, and what the manual says that it can do in hourly steps. */
interface Drawn {
  int STEPS = 5;
  double ANY = Double.POSITIVE_INFINITY;

  String option();

  String header();

  String row();

  /** Its power in each step. */
  List<Sum> state(Reference reference);

  /** All that it can do; none if that is not finite. */
  default List<Option> options() {
    return List.of();
  }

  static double either(Random random, double one, double other) {
    return random.nextBoolean() ? one : other;
  }

  private static String cells(Object... values) {
    return Arrays.stream(values)
        .map(
            value ->
                value instanceof Double number && !Double.isFinite(number) ? "" : value.toString())
        .collect(Collectors.joining(","));
  }

  /** A vehicle's times, in minutes. */
  record Stay(int arrival, int departure) {
    static Stay of(Random random) {
      return new Stay(20 * random.nextInt(4), 60 * STEPS - 20 * random.nextInt(4));
    }

    double cover(int step) {
      return Math.max(0, Math.min(departure, 60 * step + 60) - Math.max(arrival, 60 * step)) / 60.0;
    }

    String cells() {
      return "2025-01-15 %02d:%02d,2025-01-15 %02d:%02d"
          .formatted(arrival / 60, arrival % 60, departure / 60, departure % 60);
    }
  }

  /** A vehicle that only draws. Its minimum is half its power, if it has one. */
  record Van(
      Stay stay,
      double drawnKwh,
      double kw,
      boolean hasMinimum,
      double unmetCost,
      double efficiency,
      boolean modulates)
      implements Drawn {
    static Van of(Random random, boolean modulates) {
      double kw = 2 * random.nextInt(2, 5);
      return new Van(
          Stay.of(random),
          kw * random.nextInt(4, 21) / 8,
          kw,
          random.nextInt(3) == 0,
          either(random, ANY, 0.1 * random.nextInt(1, 9)),
          either(random, 1, 0.75),
          modulates);
    }

    @Override
    public String option() {
      return "--ev";
    }

    @Override
    public String header() {
      return "arrival,departure,energy_kwh,max_power_kw,min_power_kw,unmet_cost,efficiency";
    }

    @Override
    public String row() {
      return cells(
          stay.cells(),
          drawnKwh * efficiency,
          kw,
          hasMinimum ? kw / 2 : ANY,
          unmetCost,
          efficiency);
    }

    /** One that may go short may also keep the part of a step that would have completed it. */
    @Override
    public List<Option> options() {
      List<List<Double>> all = new ArrayList<>();
      int top = hasMinimum ? 2 : 1;
      for (double need = drawnKwh;
          !modulates && need > 0 && (need == drawnKwh || unmetCost < ANY);
          need -= kw / top) {
        double asked = need;
        Enumeration.forEach(
            STEPS,
            top + 1,
            levels -> {
              List<Double> powers = new ArrayList<>();
              double left = asked;
              for (int step = 0; step < STEPS; step++) {
                powers.add(Math.max(0, Math.min(left, kw * levels[step] / top * stay.cover(step))));
                left -= powers.get(step);
              }
              if (left < 1e-9 || unmetCost < ANY) {
                all.add(powers);
              }
            });
      }
      return all.stream()
          .distinct()
          .map(powers -> option(powers.stream().mapToDouble(x -> x).toArray()))
          .toList();
    }

    private Option option(double[] powers) {
      return new Option(
          powers,
          unmetCost < ANY ? unmetCost * efficiency * (drawnKwh - Arrays.stream(powers).sum()) : 0);
    }

    @Override
    public List<Sum> state(Reference reference) {
      if (!modulates) {
        return reference.oneOf(options());
      }
      List<Sum> powers = new ArrayList<>();
      Sum missing = Sum.of(drawnKwh);
      for (int step = 0; step < STEPS; step++) {
        double most = kw * stay.cover(step);
        powers.add(reference.when(reference.binary(), hasMinimum ? most / 2 : 0, most));
        missing = missing.plus(-1, powers.get(step));
      }
      reference.require(0, missing, unmetCost < ANY ? ANY : 0);
      reference.pay(unmetCost < ANY ? unmetCost * efficiency : 0, missing);
      return powers;
    }
  }

  /**
   * A battery of 20 kWh that starts half full; or with a stay, a vehicle that feeds back and gains
   * 4 kWh.
   */
  record Store(
      Stay stay,
      boolean isVehicle,
      double floor,
      double dischargeKw,
      double minKw,
      double efficiency,
      double leak,
      double taperFrom,
      double wear,
      double unmetCost)
      implements Drawn {
    private static final double KW = 8;

    static Store of(Random random, boolean isVehicle) {
      return new Store(
          isVehicle ? Stay.of(random) : new Stay(0, 60 * STEPS),
          isVehicle,
          either(random, 0, 6),
          either(random, KW, 3),
          isVehicle ? either(random, 0, 0.8) : 0,
          either(random, 1, 0.8),
          isVehicle ? 0 : either(random, 0, 0.05),
          either(random, 1, 0.6),
          either(random, 0, 0.03),
          isVehicle ? either(random, ANY, 0.3) : ANY);
    }

    @Override
    public String option() {
      return isVehicle ? "--ev" : "--battery";
    }

    @Override
    public String header() {
      return "capacity_kwh,start_kwh,min_kwh,max_discharge_kw,efficiency,taper_from,wear_per_kwh,"
          + (isVehicle
              ? "arrival,departure,energy_kwh,max_power_kw,min_power_kw,unmet_cost"
              : "power_kw,end_kwh,self_discharge_per_h");
    }

    @Override
    public String row() {
      return cells(
          20,
          10,
          floor,
          dischargeKw,
          efficiency,
          taperFrom,
          wear,
          isVehicle ? cells(stay.cells(), 4, KW, minKw, unmetCost) : cells(KW, 9, leak));
    }

    @Override
    public List<Sum> state(Reference reference) {
      List<Sum> powers = new ArrayList<>();
      Sum kwh = Sum.of(10);
      double hours = leak == 0 ? 1 : (1 - Math.exp(-leak)) / leak;
      for (int step = 0; step < STEPS; step++) {
        double cover = stay.cover(step);
        Sum draws = reference.binary();
        Sum feeds = reference.binary();
        reference.require(0, draws.plus(1, feeds), 1);
        Sum drawn = reference.when(draws, minKw * cover, KW * cover);
        Sum fed = reference.when(feeds, minKw * cover, dischargeKw * cover);
        kwh =
            kwh.times(Math.exp(-leak))
                .plus(hours * efficiency, drawn)
                .plus(-hours / efficiency, fed);
        reference.require(floor, kwh, 20);
        if (taperFrom < 1) {
          Sum share =
              Sum.of(1).plus(-0.9 / (20 - 20 * taperFrom), kwh.plus(-20, Sum.of(taperFrom)));
          reference.require(0, share.times(KW * cover).plus(-1, drawn), ANY);
        }
        reference.pay(wear, fed);
        powers.add(drawn.plus(-1, fed));
      }
      reference.require(!isVehicle ? 9 : unmetCost < ANY ? 10 : 14, kwh, isVehicle ? 14 : 20);
      reference.pay(unmetCost < ANY ? unmetCost : 0, Sum.of(14).plus(-1, kwh));
      return powers;
    }
  }

  /** A home at 0 °C outdoors, whose heat pump of 3 kW keeps it from 18 to 24 °C. */
  record Home(double startC, double endC, int leastHoursOn) implements Drawn {
    static Home of(Random random) {
      return new Home(
          random.nextInt(195, 215) / 10.0, either(random, 18, 20), random.nextInt(1, 3));
    }

    @Override
    public String option() {
      return "--thermostat";
    }

    @Override
    public String header() {
      return "r_c_per_kw,c_kwh_per_c,power_kw,cop,min_c,max_c,start_c,end_c,min_on_minutes";
    }

    @Override
    public String row() {
      return cells(5, 6, 3, 3, 18, 24, startC, endC, 60 * leastHoursOn);
    }

    @Override
    public List<Option> options() {
      Stream.Builder<Option> all = Stream.builder();
      Enumeration.forEach(
          STEPS,
          2,
          on -> {
            double celsius = startC;
            boolean holds = true;
            for (int step = 0, running = 0; step < STEPS; running = on[step++] * (running + 1)) {
              celsius = 45 * on[step] + (celsius - 45 * on[step]) * Math.exp(-1 / 30.0);
              holds &=
                  celsius >= 18
                      && celsius <= 24
                      && (on[step] == 1 || running == 0 || running >= leastHoursOn);
            }
            if (holds && celsius >= endC) {
              all.add(new Option(IntStream.of(on).mapToDouble(u -> 3 * u).toArray(), 0));
            }
          });
      return all.build().toList();
    }

    @Override
    public List<Sum> state(Reference reference) {
      return reference.oneOf(options());
    }
  }
}
