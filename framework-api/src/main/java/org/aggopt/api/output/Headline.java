package org.aggopt.api.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answer in the user's own terms, such as a bill. The summary and the page lead with it, and
 * give the proof second, unless the solution breaks a limit.
 *
 * @param sentence the answer
 * @param notes sentences on what it assumes
 * @param proof what the bound says, if more search would not close the gap; else the host says it
 * @param figures a few, each after its label
 * @param tables one or two that break it down
 */
public record Headline(
    String sentence,
    List<String> notes,
    Optional<String> proof,
    List<Map.Entry<String, String>> figures,
    List<Listing> tables) {}
