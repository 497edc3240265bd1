package org.aggopt.control.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.site.Network;

/** Reads {@code node,parent,limit_kw}, in any order of rows, and refuses what is no tree. */
public final class NetworkFile {
  private static final int NAMES_SHOWN = 10;
  private static final Pattern NONE = Pattern.compile("(?i)(\\+?inf(inity)?)?");

  private final Table table;
  private final Column names;
  private final Column parents;
  private final Column limits;
  private final Map<String, Integer> rows = new HashMap<>();
  private final int[] numbers;
  private final List<Network.Node> nodes = new ArrayList<>();

  private NetworkFile(Table table) {
    this.table = table;
    names = table.column("node");
    parents = table.column("parent");
    limits = table.column("limit_kw").in(Unit.KILOWATT);
    numbers = new int[table.rows()];
  }

  /** The site alone, unless a file is given. */
  public static Network read(Request request) {
    return request
        .find(Options.NETWORK)
        .map(path -> new NetworkFile(request.inputs().table(path, "node", "parent")).network())
        .orElse(new Network(List.of()));
  }

  /** Says that a name is no node's, and what to do. */
  static String unknown(String name, Network network) {
    List<String> known =
        IntStream.range(1, network.size()).mapToObj(node -> network.node(node).name()).toList();
    return "the node "
        + Prose.quote(name)
        + " is not in "
        + Options.NETWORK
        + ", which has "
        + Prose.list(known, NAMES_SHOWN);
  }

  private Network network() {
    for (int row = 0; row < table.rows(); row++) {
      Integer earlier = rows.putIfAbsent(names.text(row), row);
      if (names.text(row).isEmpty()) {
        throw names.error(row, "the node has no name; give it one");
      } else if (earlier != null) {
        throw names.error(
            row,
            "the node "
                + Prose.quote(names.text(row))
                + " is also on line "
                + table.line(earlier)
                + "; give each node one row");
      }
    }
    IntStream.range(0, table.rows()).forEach(this::number);
    return new Network(nodes);
  }

  /** Numbers a row's node, after those above it that have no number yet. */
  private void number(int row) {
    Set<Integer> above = new LinkedHashSet<>();
    int parent = row;
    for (; parent >= 0 && numbers[parent] == 0; parent = parentRow(parent)) {
      if (!above.add(parent)) {
        int closing = parent;
        List<String> cycle =
            above.stream().dropWhile(one -> one != closing).map(names::text).toList();
        throw parents.error(
            parent,
            "the parents form a cycle: "
                + Prose.list(cycle, NAMES_SHOWN)
                + "; leave the parent empty for a node that hangs on the site");
      }
    }
    List<Integer> downwards = new ArrayList<>(above);
    Collections.reverse(downwards);
    for (int child : downwards) {
      nodes.add(
          new Network.Node(
              names.text(child), parent < 0 ? Network.SITE : numbers[parent], limit(child)));
      numbers[child] = nodes.size();
      parent = child;
    }
  }

  private int parentRow(int row) {
    Integer parent =
        parents.text(row).isEmpty() ? Integer.valueOf(-1) : rows.get(parents.text(row));
    if (parent == null) {
      throw parents.error(
          row,
          "the parent "
              + Prose.quote(parents.text(row))
              + " is no node; give it a row, or leave the parent empty for the site");
    }
    return parent;
  }

  /** Only an empty cell or infinity is no limit; a missing value may be a limit that was lost. */
  private double limit(int row) {
    double kw =
        NONE.matcher(limits.text(row)).matches() ? Double.POSITIVE_INFINITY : limits.number(row);
    if (kw < 0) {
      throw limits.error(
          row,
          "the limit "
              + Prose.number(kw)
              + " is negative; give 0 or more, which holds both ways, or leave it empty for none");
    }
    return kw;
  }
}
