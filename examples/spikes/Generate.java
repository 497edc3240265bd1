import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writes this folder's data. Run it here, as {@code java Generate.java}. */
final class Generate {
  private static final int POSITIONS = 120;
  private static final int REACH = 6;
  private static final int SAMPLES = POSITIONS + 2 * REACH;
  private static final double WIDTH = 2;
  private static final double NOISE = 0.01;

  /** Positions from 1. Two pairs are so close that each blurs into one bump. */
  private static final int[] SPIKES = {9, 27, 31, 52, 70, 73, 95, 112};

  private static final double[] HEIGHTS = {1.0, 0.8, 1.2, 0.5, 1.5, 0.9, 0.7, 1.1};

  public static void main(String[] arguments) throws IOException {
    List<String> blur = new ArrayList<>();
    blur.add("%%MatrixMarket matrix coordinate real general");
    blur.add(SAMPLES + " " + POSITIONS + " " + POSITIONS * (2 * REACH + 1));
    for (int position = 1; position <= POSITIONS; position++) {
      for (int sample = position; sample <= position + 2 * REACH; sample++) {
        blur.add(sample + " " + position + " " + response(sample, position));
      }
    }
    List<String> signal = new ArrayList<>(List.of("signal"));
    Random random = new Random(1);
    for (int sample = 1; sample <= SAMPLES; sample++) {
      double value = NOISE * random.nextGaussian();
      for (int k = 0; k < SPIKES.length; k++) {
        value += HEIGHTS[k] * response(sample, SPIKES[k]);
      }
      signal.add(String.format(Locale.ROOT, "%.5f", value));
    }
    List<String> truth = new ArrayList<>(List.of("feature,coefficient"));
    for (int k = 0; k < SPIKES.length; k++) {
      truth.add("V" + SPIKES[k] + "," + HEIGHTS[k]);
    }
    Files.write(Path.of("blur.mtx"), blur);
    Files.write(Path.of("signal.csv"), signal);
    Files.write(Path.of("truth.csv"), truth);
  }

  /** A Gaussian bump, cut off beyond its reach and rounded to four decimals. */
  private static double response(int sample, int position) {
    double distance = sample - REACH - position;
    double height = StrictMath.exp(-distance * distance / (2 * WIDTH * WIDTH));
    return Math.abs(distance) > REACH ? 0 : Math.round(1e4 * height) / 1e4;
  }
}
