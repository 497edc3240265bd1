import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Writes this folder's made-up house sales. Run it here, as {@code java Generate.java}. The price,
 * in thousands, depends on area, age, station_km, garden and the harbour district alone.
 */
final class Generate {
  private static final String FEATURES =
      "area,rooms,age,floor,station_km,school_km,noise_db,garden,district";
  private static final List<String> DISTRICTS = List.of("centre", "harbour", "hills");

  private record House(String features, double price) {}

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(1);
    List<String> sales = new ArrayList<>(List.of(FEATURES + ",price"));
    for (int row = 0; row < 150; row++) {
      House house = draw(random);
      sales.add(house.features() + "," + Math.round(house.price()));
    }
    List<String> unsold = new ArrayList<>(List.of(FEATURES));
    for (int row = 0; row < 5; row++) {
      unsold.add(draw(random).features());
    }
    Files.write(Path.of("sales.csv"), sales);
    Files.write(Path.of("unsold.csv"), unsold);
  }

  private static House draw(Random random) {
    int area = 40 + random.nextInt(140);
    int age = random.nextInt(90);
    double station = (1 + random.nextInt(60)) / 10.0;
    boolean garden = random.nextInt(3) == 0;
    String district = DISTRICTS.get(random.nextInt(DISTRICTS.size()));
    String features =
        String.format(
            Locale.ROOT,
            "%d,%d,%d,%d,%.1f,%.1f,%.0f,%s,%s",
            area,
            area / 30 + random.nextInt(2),
            age,
            random.nextInt(6),
            station,
            0.1 + 3 * random.nextDouble(),
            62 - 3 * station + 4 * random.nextGaussian(),
            garden ? "yes" : "no",
            district);
    double extras = (garden ? 35 : 0) + (district.equals("harbour") ? 60 : 0);
    double price = 120 + 2.5 * area - 0.8 * age - 12 * station + extras;
    return new House(features, price + 15 * random.nextGaussian());
  }
}
