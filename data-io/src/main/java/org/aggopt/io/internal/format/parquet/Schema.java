package org.aggopt.io.internal.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.SizeLimits;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Finds a file's columns. A struct's fields get dotted names; lists and maps are left out. */
final class Schema {
  /** The name under which a first column holds the row names. */
  private static final String ROW_NAMES = "__index_level_0__";

  private static final Set<String> NAMELESS = Set.of(ROW_NAMES, "__null_dask_index__");

  private final Iterator<SchemaElement> elements;
  private final ReadContext context;
  private final List<Field> index = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private PandasNotes pandas = PandasNotes.NONE;
  private boolean bySpark;
  private int leaves;

  Schema(FileMetaData footer, ReadContext context) throws IOException {
    elements = requireNonNull(footer.getSchema()).iterator();
    this.context = context;
    for (KeyValue note :
        Objects.requireNonNullElse(footer.getKey_value_metadata(), List.<KeyValue>of())) {
      bySpark |= String.valueOf(note.getKey()).startsWith("org.apache.spark");
      if ("pandas".equals(note.getKey())) {
        pandas = PandasNotes.of(requireNonNull(note.getValue()), context);
      }
    }
    group(elements.next(), List.of(), 0, false);
  }

  /** Gives the stored columns, with pandas' index first. In a matrix it only names the rows. */
  List<Field> fields() {
    List<Field> all = new ArrayList<>();
    for (Field level : index) {
      if (all.isEmpty() && (NAMELESS.contains(level.name()) || !context.purpose().isTable())) {
        all.add(new Field(ROW_NAMES, level.index(), level.descriptor(), level.copier()));
      } else if (context.purpose().isTable()) {
        all.add(level);
        if (pandas.type(level.name()).matches("(?i)(u?int|float)\\d+")) {
          warnOfIndex(level.name());
        }
      }
    }
    all.addAll(fields);
    return all;
  }

  /** Gives the column that comes before the stored ones, if pandas left it to its notes. */
  Optional<PandasNotes.Range> range(long rows) {
    Optional<PandasNotes.Range> range =
        pandas
            .range(rows)
            .filter(
                named ->
                    context.purpose().isTable()
                        && fields.stream().noneMatch(field -> field.name().equals(named.name())));
    range.ifPresent(named -> warnOfIndex(named.name()));
    return range;
  }

  private void warnOfIndex(String name) {
    context.warn(
        "pandas' index "
            + Prose.quote(name)
            + " was read as a column; if it is no data, save the frame with index=False");
  }

  private void group(SchemaElement group, List<String> path, int optional, boolean repeated) {
    if (path.size() > SizeLimits.NESTING) {
      throw context.error("its columns are nested more than " + SizeLimits.NESTING + " deep");
    }
    for (int k = 0; k < group.getNum_children(); k++) {
      SchemaElement child = elements.next();
      List<String> childPath = Stream.concat(path.stream(), Stream.of(child.getName())).toList();
      int level = optional + (child.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
      boolean many = repeated || child.getRepetition_type() == FieldRepetitionType.REPEATED;
      if (child.isSetType() && child.getNum_children() == 0) {
        leaf(child, childPath, level, many);
      } else {
        group(child, childPath, level, many);
      }
    }
  }

  private void leaf(SchemaElement element, List<String> path, int level, boolean repeated) {
    String name = String.join(".", path);
    int place = leaves++;
    Field.Copier copier = repeated ? null : copier(element, name);
    if (copier == null) {
      context.warn(
          "left out "
              + Prose.quote(repeated ? path.get(0) : name)
              + ", which holds lists, maps or other things than numbers, text and times");
      return;
    }
    String physical =
        element.getType() == Type.BYTE_ARRAY ? "BINARY" : String.valueOf(element.getType());
    PrimitiveType type =
        new PrimitiveType(
            Repetition.OPTIONAL,
            PrimitiveType.PrimitiveTypeName.valueOf(physical),
            element.getType_length(),
            element.getName());
    List<Field> kind = NAMELESS.contains(name) || pandas.isIndex(name) ? index : fields;
    kind.add(
        new Field(
            name,
            place,
            new ColumnDescriptor(path.toArray(String[]::new), type, 0, level),
            copier));
  }

  /** Periods and durations are stored as counts, which only pandas' notes explain. */
  private Field.@Nullable Copier copier(SchemaElement element, String name) {
    String noted = element.getType() == Type.INT64 ? pandas.type(name) : "";
    if (noted.startsWith("period[")) {
      return pandas.periodUnit(name).map(Field::periodCopier).orElse(null);
    } else if (noted.startsWith("timedelta")
        && element.getConverted_type() != ConvertedType.TIME_MICROS) {
      context.warn(
          "the column "
              + Prose.shorten(name)
              + " was read as the counts of its "
              + Prose.shorten(noted));
    }
    return Field.copierOf(
        element,
        pandas.zone(name).or(() -> bySpark ? Optional.of(ZoneOffset.UTC) : Optional.empty()));
  }
}
