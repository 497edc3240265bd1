package org.aggopt.cli.internal.console;

import org.aggopt.api.result.Status;

/** What the process tells its caller. */
public final class ExitStatus {
  /** The command did its job; a solve has a usable solution. */
  public static final int OK = 0;

  /** A fault in the program or in a plugin. */
  public static final int FAULT = 1;

  /** Bad input or usage. */
  public static final int BAD_INPUT = 2;

  /** The solution breaks a limit. */
  public static final int LIMIT_BROKEN = 3;

  /** Stopped by a signal. */
  public static final int INTERRUPTED = 130;

  private ExitStatus() {}

  /** {@return the status of a solve that stopped for a reason} */
  public static int of(Status status) {
    return switch (status) {
      case OPTIMAL, GAP_REACHED, CONVERGED, ITERATION_LIMIT, TIME_LIMIT -> OK;
      case INFEASIBLE, LIMIT_NOT_MET -> LIMIT_BROKEN;
      case INTERRUPTED -> INTERRUPTED;
      case FAILED -> FAULT;
    };
  }
}
