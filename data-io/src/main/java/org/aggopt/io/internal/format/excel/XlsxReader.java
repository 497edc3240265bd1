package org.aggopt.io.internal.format.excel;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.Archive;
import org.aggopt.io.internal.table.Content;

/**
 * Reads a workbook in the SpreadsheetML of ECMA-376, transitional or strict. The streaming
 * libraries show neither merged cells nor whether formulas were calculated, so the XML is read
 * here.
 */
public final class XlsxReader {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7})(?::([A-Z]{1,3})(\\d{1,7}))?");

  private final Archive archive;
  private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
  private final List<String> strings = new ArrayList<>();
  private final List<Display> styles = new ArrayList<>();
  private boolean from1904;

  /** Whether the writer left the formulas for a spreadsheet to calculate, and stored 0 for them. */
  private boolean uncalculated;

  private int row;
  private int column;

  private record Link(String type, String target) {}

  private interface Visitor {
    void visit(XMLStreamReader element) throws XMLStreamException;
  }

  private XlsxReader(Archive archive) {
    this.archive = archive;
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  public static Content read(Archive archive, ReadContext context) throws IOException {
    try {
      return Sheet.choose(new XlsxReader(archive).tabs(), context);
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException damaged) {
      throw new InputException(
          context.name()
              + " is an Office file, but no whole xlsx workbook; save it again as xlsx or CSV",
          damaged);
    }
  }

  private List<Sheet.Tab> tabs() throws IOException {
    String book = target(links(""), "officeDocument").orElseThrow();
    Map<String, Link> links = links(book);
    List<Sheet.Tab> tabs = new ArrayList<>();
    scan(
        book,
        element -> {
          switch (element.getLocalName()) {
            case "workbookPr" -> from1904 |= isTrue(attribute(element, "date1904"));
            case "calcPr" ->
                uncalculated =
                    isTrue(attribute(element, "fullCalcOnLoad"))
                        || attribute(element, "calcOnSave").matches("0|false");
            case "sheet" -> {
              Link link = links.getOrDefault(attribute(element, "id"), new Link("", ""));
              boolean cells = link.type.equals("worksheet");
              tabs.add(
                  new Sheet.Tab(
                      unescape(attribute(element, "name")),
                      cells && attribute(element, "state").matches("|visible"),
                      sheet -> {
                        if (cells) {
                          load(link.target, sheet);
                        }
                      }));
            }
            default -> {}
          }
        });
    for (String part : target(links, "sharedStrings").flatMap(archive::find).stream().toList()) {
      scan(
          part,
          element -> {
            if (element.getLocalName().equals("si")) {
              strings.add(richText(element));
            }
          });
    }
    for (String part : target(links, "styles").flatMap(archive::find).stream().toList()) {
      readStyles(part);
    }
    return tabs;
  }

  /** Conditional formats number their own formats, so only those under numFmts count. */
  private void readStyles(String part) throws IOException {
    Map<Integer, Display> formats = new HashMap<>();
    List<Integer> ids = new ArrayList<>();
    scan(
        part,
        element -> {
          if (element.getLocalName().equals("numFmts")) {
            children(
                element,
                format ->
                    formats.put(
                        Integer.valueOf(attribute(format, "numFmtId")),
                        Display.of(attribute(format, "formatCode"))));
          } else if (element.getLocalName().equals("cellXfs")) {
            children(element, style -> ids.add(whole(attribute(style, "numFmtId"), 0)));
          }
        });
    ids.forEach(id -> styles.add(formats.getOrDefault(id, Display.builtIn(id))));
  }

  private void load(String part, Sheet sheet) throws IOException {
    List<int[]> arrays = new ArrayList<>();
    row = -1;
    scan(
        part,
        element -> {
          switch (element.getLocalName()) {
            case "row" -> {
              row = whole(attribute(element, "r"), row + 2) - 1;
              column = -1;
            }
            case "c" -> readCell(element, sheet, arrays);
            case "mergeCell" -> {
              int[] range = range(attribute(element, "ref"));
              sheet.merge(range[0], range[1], range[2], range[3]);
            }
            default -> {}
          }
        });
    arrays.forEach(range -> sheet.markUnsaved(range[0], range[1], range[2], range[3]));
  }

  private void readCell(XMLStreamReader cell, Sheet sheet, List<int[]> arrays)
      throws XMLStreamException {
    String place = attribute(cell, "r");
    String type = attribute(cell, "t");
    int style = whole(attribute(cell, "s"), 0);
    column = place.isEmpty() ? column + 1 : columnOf(place);
    int letters = column < 26 ? 1 : column < 26 * 27 ? 2 : 3;
    row = place.length() > letters ? Integer.parseInt(place, letters, place.length(), 10) - 1 : row;
    String value = "";
    boolean formula = false;
    while (cell.nextTag() == XMLStreamConstants.START_ELEMENT) {
      switch (cell.getLocalName()) {
        case "v" -> value = cell.getElementText();
        case "is" -> value = richText(cell);
        case "f" -> {
          formula = true;
          if (uncalculated && attribute(cell, "t").equals("array")) {
            arrays.add(range(attribute(cell, "ref")));
          }
          cell.getElementText();
        }
        default -> children(cell, ignored -> {});
      }
    }
    boolean unsaved =
        value.isEmpty()
            ? uncalculated || !type.equals("str")
            : uncalculated && value.matches("0(\\.0*)?") && !type.equals("b");
    sheet.set(
        row,
        column,
        formula && unsaved ? Sheet.UNSAVED : value.isBlank() ? "" : value(value, type, style));
  }

  private Object value(String text, String type, int style) {
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(text.strip()));
      case "b" -> isTrue(text.strip()) ? "TRUE" : "FALSE";
      case "d" -> Display.showIso(text.strip());
      case "str" -> unescape(text);
      case "inlineStr", "e" -> text;
      // A long identifier keeps its digits as text, which is still read as a number.
      default ->
          text.length() > 15 && text.matches("\\d+")
              ? text
              : (style < styles.size() ? styles.get(style) : Display.NUMBER)
                  .show(Double.parseDouble(text), from1904);
    };
  }

  /** Joins the runs of a text, without its phonetic guide. */
  private static String richText(XMLStreamReader element) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      if (element.nextTag() == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (element.getLocalName().equals("t")) {
        text.append(unescape(element.getElementText()));
      } else if (element.getLocalName().equals("r")) {
        depth++;
      } else {
        children(element, ignored -> {});
      }
    }
    return text.toString();
  }

  private static String unescape(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code -> Matcher.quoteReplacement("" + (char) Integer.parseInt(code.group(1), 16)));
  }

  /** Gives the top, left, bottom and right of a range such as A2:C5, from 0. */
  private static int[] range(String text) {
    Matcher range = RANGE.matcher(text.replace("$", ""));
    int end = range.matches() && range.group(3) != null ? 3 : 1;
    return new int[] {
      Integer.parseInt(range.group(2)) - 1,
      columnOf(range.group(1)),
      Integer.parseInt(range.group(end + 1)) - 1,
      columnOf(range.group(end))
    };
  }

  private static int columnOf(String place) {
    int number = 0;
    for (int i = 0; i < Math.min(4, place.length()) && place.charAt(i) >= 'A'; i++) {
      number = 26 * number + (place.charAt(i) & 31);
    }
    return number - 1;
  }

  /** Gives the parts that a part refers to, by id. */
  private Map<String, Link> links(String part) throws IOException {
    int slash = part.lastIndexOf('/') + 1;
    Map<String, Link> links = new HashMap<>();
    scan(
        part.substring(0, slash) + "_rels/" + part.substring(slash) + ".rels",
        element -> {
          if (element.getLocalName().equals("Relationship")
              && !attribute(element, "TargetMode").equals("External")) {
            String type = attribute(element, "Type");
            URI target =
                URI.create("/" + part.replace(" ", "%20"))
                    .resolve(attribute(element, "Target").replace('\\', '/').replace(" ", "%20"));
            links.put(
                attribute(element, "Id"),
                new Link(
                    type.substring(type.lastIndexOf('/') + 1),
                    String.valueOf(target.getPath()).replaceFirst("^/", "")));
          }
        });
    return links;
  }

  private static Optional<String> target(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type.equals(type))
        .map(Link::target)
        .findFirst();
  }

  /** Shows a visitor every element of a part that it does not itself read past. */
  private void scan(String part, Visitor visitor) throws IOException {
    try (InputStream in = archive.entry(archive.find(part).orElseThrow()).open()) {
      for (XMLStreamReader reader = factory.createXMLStreamReader(in); reader.hasNext(); ) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.visit(reader);
        }
      }
    } catch (XMLStreamException malformed) {
      throw new IOException(malformed);
    }
  }

  /** Shows a visitor the start of each child, and reads to the element's end. */
  private static void children(XMLStreamReader element, Visitor visitor) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = element.next();
      if (event == XMLStreamConstants.START_ELEMENT && depth++ == 1) {
        visitor.visit(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
    }
  }

  /** Finds an attribute in any namespace, since strict workbooks have their own. */
  private static String attribute(XMLStreamReader element, String name) {
    for (int k = 0; k < element.getAttributeCount(); k++) {
      if (element.getAttributeLocalName(k).equals(name)) {
        return element.getAttributeValue(k);
      }
    }
    return "";
  }

  private static int whole(String text, int otherwise) {
    return text.isEmpty() ? otherwise : Integer.parseInt(text);
  }

  private static boolean isTrue(String text) {
    return text.equals("1") || text.equalsIgnoreCase("true");
  }
}
