package org.aggopt.control.internal.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Rows;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;

/** The rows of device files that describe no device. */
public final class BadRows {
  private static final String FILE_NAME = "skipped.csv";
  private static final int EXPLAINED = 10;
  private static final int LISTED = 50;

  private final List<Fault> faults = new ArrayList<>();
  private List<Supplier<BadRows>> parts = List.of();
  private long elsewhere;

  private record Fault(String file, long line, String id, String problem) {}

  /** Those of files in parts: each part that has some is read again whenever they are listed. */
  static BadRows inParts(long count, List<Supplier<BadRows>> parts) {
    BadRows all = new BadRows();
    all.elsewhere = count;
    all.parts = parts;
    return all;
  }

  long count() {
    return faults.size() + elsewhere;
  }

  /** Reads each row of a file, and notes those that the reader refuses. */
  public <T> List<T> sift(DeviceFile file, IntFunction<T> reader) {
    List<T> good = new ArrayList<>();
    for (int row = 0; row < file.table().rows(); row++) {
      try {
        good.add(reader.apply(row));
      } catch (IllegalArgumentException refused) {
        faults.add(
            new Fault(
                file.table().source(row),
                file.table().line(row),
                file.id(row),
                String.valueOf(refused.getMessage())));
      }
    }
    file.refuseLookalikes();
    return good;
  }

  /** Refuses the faults, unless the user skips them and some devices are left. */
  public void settle(Request request, boolean anyLeft) {
    if (count() == 0) {
      return;
    } else if (!anyLeft) {
      throw new InputException(
          listing()
              + "\nNo row is left, so --skip-bad-rows cannot help; correct them, or check --column");
    } else if (!request.get(Options.SKIP_BAD_ROWS)) {
      throw new InputException(
          listing() + "\nCorrect them, or give --skip-bad-rows to go on without them");
    }
    request.warn("skipped " + Prose.count(count(), "bad row") + "; see " + FILE_NAME);
  }

  public void report(Report report) {
    report.detail("skippedRows", count());
    if (count() > 0) {
      report.table(
          FILE_NAME,
          List.of("file", "line", "device", "problem"),
          rows -> {
            write(rows);
            parts.forEach(part -> part.get().write(rows));
          });
    }
  }

  private void write(Rows rows) {
    faults.forEach(fault -> rows.add(fault.file, fault.line, fault.id, fault.problem));
  }

  private String listing() {
    List<Fault> faults = new ArrayList<>(this.faults);
    for (int part = 0; part < parts.size() && faults.size() < EXPLAINED + LISTED; part++) {
      faults.addAll(parts.get(part).get().faults);
    }
    StringBuilder text = new StringBuilder(Prose.count(count(), "row") + " cannot be used:");
    faults.stream()
        .limit(EXPLAINED)
        .forEach(
            fault ->
                text.append("\n  " + fault.file + ", line " + fault.line + ": " + fault.problem));
    Map<String, List<String>> rest = new LinkedHashMap<>();
    faults.stream()
        .skip(EXPLAINED)
        .forEach(
            fault ->
                rest.computeIfAbsent(fault.file, file -> new ArrayList<>())
                    .add(Long.toString(fault.line)));
    rest.forEach(
        (file, lines) ->
            text.append(
                "\n  "
                    + file
                    + (lines.size() == 1 ? ", line " : ", lines ")
                    + Prose.list(lines, LISTED)));
    if (count() > faults.size()) {
      text.append("\n  and " + Prose.count(count() - faults.size()) + " further on");
    }
    return text.toString();
  }
}
