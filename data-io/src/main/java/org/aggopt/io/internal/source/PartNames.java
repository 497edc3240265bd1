package org.aggopt.io.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;

/** The names of the files that together hold one table, in a folder or an archive. */
public final class PartNames {
  /** What Spark, macOS, Excel and people leave beside the data. */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)(.*/)?(\\.[^/]*(/.*)?|(_temporary|_delta_log|_spark_metadata|__MACOSX)/.*|_[^/.=]*|~\\$[^/]*"
              + "|(read_?me|licen[cs]e|copying|notice|changelog)(\\.(txt|rst))?|readme[^/]*\\.txt|thumbs\\.db|desktop\\.ini|[^/]*\\.(md|pdf|html?|png|jpe?g|docx?|crc|names))");

  /** What editors keep of a file's earlier state. */
  private static final Pattern BACKUP =
      Pattern.compile("(?i).*(~|#|\\.(bak\\d*|backup|bk|orig|old|save|swp))");

  /** What browsers and copiers call a file until it is whole. */
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?i)(.*)\\.(part|partial|filepart|crdownload|download|te?mp|incomplete|inprogress|_COPYING_|!ut)");

  private static final String ENDING = "(\\.(csv|tsv|txt|dat|jsonl?|xlsx?|parquet|np[yz]|gz|zip))+";

  /** What sets the name of a copy apart: a word, another ending, or more after the ending. */
  private static final Pattern OF_A_COPY =
      Pattern.compile(
          "(?i)(?<=^|/)(copy of |(backups?|old|bak)/)|[-_. (]+(copy|kopie|copie|copia|backup|bak|old|orig|.{0,40}conflicted copy)[-_ ()\\d]*(?=\\.|$)|"
              + ENDING
              + "(\\.[^/]*)?$");

  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
  private static final Pattern PARTITION = Pattern.compile("([^/=]+)=([^/]*)/");
  private static final Pattern ESCAPE = Pattern.compile("(%\\p{XDigit}{2})+");

  private PartNames() {}

  /** Keeps the files of data among those under a path, with part 2 before part 10. */
  public static List<String> choose(String path, List<String> files) {
    return files.stream()
        .distinct()
        .filter(
            file ->
                !NO_DATA.matcher(below(path, file)).matches() && !BACKUP.matcher(file).matches())
        .sorted(Comparator.comparing(PartNames::padded).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /**
   * As {@link #choose}, but refuses a part that is half copied, or that may be a copy of another.
   */
  public static List<String> whole(String path, List<String> files) {
    Map<String, String> byStem = new LinkedHashMap<>();
    for (String file : choose(path, files)) {
      Matcher unfinished = UNFINISHED.matcher(file);
      if (unfinished.matches() && files.contains(unfinished.group(1))) {
        continue;
      } else if (unfinished.matches()) {
        throw new InputException(
            file
                + " looks half copied; wait until it is whole, remove it, or name the parts with a pattern");
      }
      // The pieces that split makes of a.csv are a.csv.00 and a.csv.01, with no a.csv beside them.
      String name = below(path, file);
      boolean piece =
          name.matches("(?i).*" + ENDING + "\\.[^/.]*")
              && !name.matches("(?i).*" + ENDING)
              && !files.contains(file.substring(0, file.lastIndexOf('.')));
      String twin = byStem.put(piece ? name : OF_A_COPY.matcher(name).replaceAll(""), file);
      if (twin != null) {
        throw new InputException(
            "%s and %s look like copies of one part; remove one, or name the parts with a pattern"
                .formatted(twin, file));
      }
    }
    return List.copyOf(byStem.values());
  }

  /**
   * Tells a part that a person put in place from one of Spark's or Arrow's, which may well be
   * alike.
   */
  public static boolean isByHand(String path, String file) {
    return !below(path, file).matches(".*=.*|(.*/)?part[-.]\\d.*");
  }

  /** Gives the columns that folders named {@code key=value} stand for, as Spark and Arrow write. */
  public static Map<String, String> partition(String path, String file) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (Matcher folder = PARTITION.matcher(below(path, file)); folder.find(); ) {
      String value =
          ESCAPE
              .matcher(folder.group(2))
              .replaceAll(
                  escape ->
                      Matcher.quoteReplacement(
                          new String(
                              HexFormat.of().withPrefix("%").parseHex(escape.group()),
                              StandardCharsets.UTF_8)));
      columns.put(folder.group(1), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
    }
    return columns;
  }

  /** Gives the part of a file's path that the user did not write. */
  private static String below(String path, String file) {
    String slashed = file.replace('\\', '/');
    String fixed =
        path.replace('\\', '/').replaceFirst("/?[^/]*[*?\\[{].*", "").replaceFirst("^\\w+:/+", "");
    int at = fixed.isEmpty() ? -1 : (slashed + "/").indexOf(fixed + "/");
    return at < 0
        ? slashed
        : slashed.substring(Math.min(slashed.length(), at + fixed.length() + 1));
  }

  private static String padded(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
  }
}
