package org.aggopt.api.features;

import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;

/** Stamps a {@link TableModel} with the version of its format, and migrates older ones. */
public final class ModelFormat {
  private static final int VERSION = 2;
  private static final String FIELD = "formatVersion";

  private ModelFormat() {}

  /** {@return a document that holds the present version, and is ready for a model's fields} */
  public static Document stamped() {
    return stamped(FIELD);
  }

  /**
   * Brings a stored model up to the present version.
   *
   * @param stored as any release wrote it
   * @param implied the fields that version 1 lacked, with the values that it meant
   * @return the model's fields
   * @throws InputException if a later release wrote it
   */
  public static Document migrated(Document stored, Document implied) {
    return migrated(stored, FIELD, implied);
  }

  static Document stamped(String field) {
    return new Document().put(field, VERSION);
  }

  static Document migrated(Document stored, String field, Document implied) {
    if (stored.number(field) == VERSION) {
      return stored;
    } else if (stored.number(field) != 1) {
      throw new InputException("the model is in a later format; upgrade aggopt");
    }
    Document current = new Document();
    implied.fields().forEach(current::put);
    stored.fields().forEach(current::put);
    return current;
  }
}
