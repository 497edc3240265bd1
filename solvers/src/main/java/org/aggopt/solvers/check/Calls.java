package org.aggopt.solvers.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.aggopt.api.problem.Workers;

/** Makes calls into a plugin and remembers their answers, to ask again later. */
final class Calls {
  private static final int KEPT_OF_EACH_METHOD = 200;
  private static final int THREADS = 4;
  private static final int ROUNDS = 8;

  private record Call(String what, Supplier<?> question, Object answer) {}

  private final Map<String, List<Call>> byMethod = new LinkedHashMap<>();

  /** {@return the answer; whatever the plugin throws becomes a failure that says where} */
  static <T> T guarded(String what, Supplier<T> question) {
    T answer;
    try {
      answer = question.get();
    } catch (Verdict verdict) {
      throw verdict;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      String place =
          Arrays.stream(thrown.getStackTrace())
              .filter(frame -> !frame.getClassName().startsWith("java."))
              .findFirst()
              .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      throw Verdict.failed(what + " threw " + thrown + place);
    }
    if (answer == null) {
      throw Verdict.failed(what + " returned null");
    }
    return answer;
  }

  /** {@return the answer of a method of the cost} */
  <T> T ask(String method, Supplier<T> question) {
    return ask(method, method, question);
  }

  /** {@return the answer of a method for one agent} */
  <T> T ask(String method, int agent, Supplier<T> question) {
    return ask(method, method + " of agent " + agent, question);
  }

  private <T> T ask(String method, String what, Supplier<T> question) {
    T answer = guarded(what, question);
    List<Call> calls = byMethod.computeIfAbsent(method, absent -> new ArrayList<>());
    if (calls.size() < KEPT_OF_EACH_METHOD) {
      calls.add(new Call(what, question, answer));
    }
    return answer;
  }

  /** Asks again in reverse, which shows up an answer that depends on the calls before it. */
  String repeat() {
    List<Call> calls = new ArrayList<>();
    byMethod.values().forEach(calls::addAll);
    Collections.reverse(calls);
    calls.forEach(
        call ->
            repeat(
                call,
                "when asked again; keep no state between calls, never change a decision once"
                    + " returned, and give decisions an equals that compares their contents"));
    return calls.size() + " calls gave the same answers again";
  }

  /** Races each method against itself, which is where shared scratch space shows. */
  String repeatOnThreads(SplittableRandom random) {
    int count = 0;
    try (Workers workers = Workers.of(THREADS)) {
      for (List<Call> calls : byMethod.values()) {
        int[] order = random.ints((long) ROUNDS * calls.size(), 0, calls.size()).toArray();
        workers.forEach(
            order.length,
            k -> repeat(calls.get(order[k]), "among other threads; share no scratch space"));
        count += order.length;
      }
    }
    return count + " calls gave the same answers on " + THREADS + " threads";
  }

  private static void repeat(Call call, String circumstance) {
    if (!Objects.deepEquals(guarded(call.what(), call.question()), call.answer())) {
      throw Verdict.failed(call.what() + " gave another answer " + circumstance);
    }
  }
}
