package org.aggopt.control.internal.dp;

import java.time.Duration;
import java.util.Arrays;
import org.aggopt.api.device.Dynamics;

/**
 * The automaton that enforces minimum durations. A mode is a control and the steps for which it
 * must still be kept. With no past, a device starts in control 0, free to switch.
 */
final class MinimumDurations {
  static final int FORBIDDEN = -1;

  /** By control, the steps for which it is kept at least. */
  private final int[] holds;

  private final int[][] next;
  private final int startControl;
  private final int startHold;
  private final int start;

  /** The past controls may have broken the durations; only the last of them still binds. */
  MinimumDurations(Dynamics dynamics, Duration step, int steps, int[] past) {
    int controls = dynamics.controls();
    holds = new int[controls];
    int[] free = new int[controls + 1];
    int kept = 0;
    startControl = past.length == 0 ? 0 : past[past.length - 1];
    while (kept < past.length && past[past.length - 1 - kept] == startControl) {
      kept++;
    }
    for (int control = 0; control < controls; control++) {
      holds[control] = (int) Math.max(1, Math.min(steps + 1, stepsOf(dynamics, control, step)));
      free[control + 1] = free[control] + holds[control];
    }
    boolean isFree = kept == past.length && startControl == 0;
    long left = isFree ? 0 : stepsOf(dynamics, startControl, step) - kept;
    startHold = (int) Math.max(0, Math.min(steps, left));
    boolean hasModes = free[controls] > controls;
    start = hasModes ? free[startControl] + startHold : 0;
    next = new int[controls][hasModes ? free[controls] : 1];
    for (int control = 0; control < controls && hasModes; control++) {
      Arrays.fill(next[control], FORBIDDEN);
      for (int other = 0; other < controls; other++) {
        next[control][free[other]] = free[control + 1] - 1;
      }
      for (int mode = free[control]; mode < free[control + 1]; mode++) {
        next[control][mode] = Math.max(free[control], mode - 1);
      }
    }
  }

  private static long stepsOf(Dynamics dynamics, int control, Duration step) {
    return dynamics.minimumDuration(control).plus(step).minusNanos(1).dividedBy(step);
  }

  int controls() {
    return next.length;
  }

  int count() {
    return next[0].length;
  }

  /** The mode before the first step. */
  int start() {
    return start;
  }

  /** The control before the first step. */
  int startControl() {
    return startControl;
  }

  /** The first steps, in which that control must still be kept. */
  int startHold() {
    return startHold;
  }

  /** The steps for which a control is kept at least. */
  int hold(int control) {
    return holds[control];
  }

  /** For each mode, the one that a control leads to, or {@link #FORBIDDEN}. */
  int[] after(int control) {
    return next[control];
  }

  boolean allows(int[] controls) {
    int mode = start;
    for (int step = 0; step < controls.length && mode != FORBIDDEN; step++) {
      mode = next[controls[step]][mode];
    }
    return mode != FORBIDDEN;
  }
}
