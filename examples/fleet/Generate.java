import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * Writes the sample fleet: a made-up neighbourhood over two winter days. Run {@code java
 * examples/fleet/Generate.java examples/fleet}.
 */
final class Generate {
  private static final LocalDateTime START = LocalDateTime.of(2025, 1, 15, 0, 0);
  private static final double[] CHARGERS = {3.7, 7.4, 7.4, 11};

  private final Random random = new Random(1);
  private final Path folder;

  private Generate(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] arguments) throws IOException {
    new Generate(Path.of(arguments.length > 0 ? arguments[0] : ".")).writeAll();
  }

  private void writeAll() throws IOException {
    write("ev.csv", "id,arrival,departure,energy_kwh,max_power_kw", 200, this::session);
    write(
        "batteries.csv",
        "id,capacity_kwh,power_kw,efficiency,start_kwh,end_kwh,self_discharge_per_h,taper_from",
        10,
        this::battery);
    write(
        "thermostats.csv",
        "id,r_c_per_kw,c_kwh_per_c,power_kw,cop,min_c,max_c,start_c,min_on_minutes,min_off_minutes",
        40,
        this::home);
    series(
        "base-load.csv",
        "load_kw",
        15,
        "%.1f",
        hour ->
            210 + 130 * bump(hour, 8, 1.6) + 110 * bump(hour, 13, 3) + 330 * bump(hour, 19, 2.4));
    series("outdoor.csv", "temperature_c", 60, "%.1f", hour -> -1 + 8 * bump(hour, 14.5, 4));
    series(
        "tariff.csv",
        "price_per_kwh",
        60,
        "%.3f",
        hour ->
            0.17
                + 0.1 * bump(hour, 8, 2)
                + 0.04 * bump(hour, 13, 3)
                + 0.21 * bump(hour, 18.5, 2.5));
  }

  /** Four cars in five charge at home overnight, and the fifth at work. */
  private String session(int row) {
    boolean atWork = row % 5 == 4;
    double arrival = atWork ? between(7, 10) : between(15, 18) + between(0, 4);
    double departure = atWork ? between(15, 18) : between(30, 33);
    double kw = CHARGERS[random.nextInt(CHARGERS.length)];
    double kwh = Math.min(0.8 * kw * (departure - arrival), 5 + between(0, 6) * between(0, 6));
    return format("car-%03d,%s,%s,%.1f,%.1f", row + 1, time(arrival), time(departure), kwh, kw);
  }

  private String battery(int row) {
    int kwh = 10 + 5 * random.nextInt(3);
    return format(
        "battery-%02d,%d,5,0.95,%.1f,%.1f,0.0002,0.85", row + 1, kwh, kwh / 2.0, kwh / 2.0);
  }

  private String home(int row) {
    return format(
        "home-%02d,%.2f,%.2f,3,%.1f,19,22,%.1f,30,30",
        row + 1, between(4, 7), between(4, 9), between(2.8, 3.6), between(19.5, 21.5));
  }

  private void series(
      String name, String column, int minutes, String form, DoubleUnaryOperator ofHour)
      throws IOException {
    write(
        name,
        "time," + column,
        48 * 60 / minutes,
        row -> {
          double hour = row * minutes / 60.0;
          return time(hour) + "," + format(form, ofHour.applyAsDouble(hour));
        });
  }

  private void write(String name, String header, int rows, IntFunction<String> line)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    for (int row = 0; row < rows; row++) {
      lines.add(line.apply(row));
    }
    Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
  }

  /** A bell of height 1 that comes back each day. */
  private static double bump(double hour, double centre, double width) {
    double apart = Math.IEEEremainder(hour - centre, 24) / width;
    return StrictMath.exp(-apart * apart / 2);
  }

  private double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  private static String time(double hours) {
    return START.plusMinutes(Math.round(60 * hours)).toString().replace('T', ' ');
  }

  private static String format(String form, Object... values) {
    return String.format(Locale.ROOT, form, values);
  }
}
