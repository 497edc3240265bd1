package org.aggopt.spark.internal.executor;

import java.io.Serializable;
import java.util.List;

/**
 * What one Spark job asks of its parts.
 *
 * @param setup the {@link Setup}, which is read only to build a part
 * @param news the journal's entries that some of the parts have not seen
 * @param homes the id of the executor that should hold each part
 * @param stop whether the run must stop
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Order(
    byte[] setup, Journal.Tail news, Part.Errand<?> errand, List<String> homes, boolean stop)
    implements Serializable {}
