package org.aggopt.miqp.internal.choice;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TablePart;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Parts;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.plugin.Share;

/**
 * Reads, of a menu that no one process holds, the parts with one share of the agents. An agent's
 * lines may run on from the end of one part into the next, but may not lie in parts further apart.
 */
final class PartedMenus {
  private static final String AGENTS = "agents:";
  private static final String ENDS = "ends:";
  private static final String COLUMNS = "columns";
  private static final String COORDINATE = "coordinate:";
  private static final String ENTRIES = "entries";

  private final List<TablePart> parts;
  private final MenuFile menu;
  private final Request request;

  /** How many agents begin before each part; at the end, all. */
  private final int[] starts;

  /** Whether a part's first agent began earlier, or it has no rows. */
  private final boolean[] continues;

  private PartedMenus(List<TablePart> parts, MenuFile menu, Request request) {
    this.menu = menu;
    this.parts = parts;
    this.request = request;
    starts = new int[parts.size() + 1];
    continues = new boolean[parts.size() + 1];
  }

  /** Empty if the file is small, or its agents' lines are scattered. */
  static Optional<Menus> read(Path file, MenuFile menu, Parts host, Request request) {
    List<TablePart> parts = host.split(file, menu.query());
    return host.areSmall(parts)
        ? Optional.empty()
        : new PartedMenus(parts, menu, request).read(host);
  }

  private Optional<Menus> read(Parts host) {
    Parts.Survey found = host.survey(parts.size(), this::survey);
    Tally tally = found.tally();
    if (number(tally) != found.repeatedKeys()) {
      request.warn(
          "an agent's lines are not all together in the menu, so every process of the cluster reads"
              + " it whole; sort it by agent to have it read in parts");
      return Optional.empty();
    }
    int agents = starts[parts.size()];
    Share share = request.share(agents);
    int first = share.from() < share.to() ? partOf(share.from()) : partOf(0);
    int last = share.from() < share.to() ? lastPartOf(share.to() - 1) : first;
    Table table = request.inputs().table(parts.subList(first, last + 1), menu.query());
    if (tally.maximum(COLUMNS).orElseThrow() != -tally.maximum("-" + COLUMNS).orElseThrow()) {
      throw new InputException(
          table.source() + " and the menu's other files differ in their columns; make them alike");
    }
    Menus menus =
        menu.read(table, column -> tally.maximum(COORDINATE + column.name()).isPresent(), true);
    int offset = starts[first] - (continues[first] ? 1 : 0);
    return Optional.of(menus.asShare(offset, agents, tally.sums(ENTRIES, 1)[0]));
  }

  private void survey(int part, Tally tally, Consumer<String> keys) {
    Table table = request.inputs().table(List.of(parts.get(part)), menu.query());
    if (table.rows() == 0) {
      return;
    }
    Lines lines = Lines.of(table, new int[table.rows()]);
    for (int agent = 0; agent < lines.agents(); agent++) {
      keys.accept(lines.agentName(agent));
    }
    tally.sums(AGENTS + part, 1)[0] = lines.agents();
    String last = table.column("agent").text(table.rows() - 1);
    tally.rank(ENDS + part, 1, part, 0, () -> List.of(lines.agentName(0), last));
    int columns = table.columns().stream().map(Column::name).toList().hashCode();
    tally.raise(COLUMNS, columns);
    tally.raise("-" + COLUMNS, -(double) columns);
    for (Column column : menu.candidates(table)) {
      if (MenuFile.holdsNumbers(column)) {
        tally.raise(COORDINATE + column.name(), 1);
        tally.sums(ENTRIES, 1)[0] +=
            (double) Arrays.stream(column.numbers()).filter(value -> Math.abs(value) > 0).count();
      }
    }
  }

  /** Numbers the agents, and returns how often one runs on into the next part. */
  private long number(Tally tally) {
    long runsOn = 0;
    String last = "";
    for (int part = 0; part < parts.size(); part++) {
      int agents = (int) tally.sums(AGENTS + part, 1)[0];
      continues[part] = agents == 0;
      if (agents > 0) {
        List<String> ends = tally.ranking(ENDS + part).get(0);
        continues[part] = ends.get(0).equals(last);
        last = ends.get(1);
        runsOn += continues[part] ? 1 : 0;
        agents -= continues[part] ? 1 : 0;
      }
      starts[part + 1] = Math.addExact(starts[part], agents);
    }
    return runsOn;
  }

  /** The part in which an agent begins. */
  private int partOf(int agent) {
    int part = 0;
    while (starts[part + 1] <= agent) {
      part++;
    }
    return part;
  }

  /** The last part into which an agent may run on. */
  private int lastPartOf(int agent) {
    int part = partOf(agent);
    for (boolean goesOn = true; goesOn && continues[part + 1]; ) {
      part++;
      goesOn = starts[part + 1] == starts[part];
    }
    return part;
  }
}
