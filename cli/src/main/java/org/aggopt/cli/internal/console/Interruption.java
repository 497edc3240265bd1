package org.aggopt.cli.internal.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.aggopt.solvers.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into a cancelled solve, and keeps the process alive until the best
 * solution is written. Before a solve starts there is nothing to save, and the process ends at
 * once.
 */
public final class Interruption {
  /** A plugin's code that never returns must not keep the process for ever. */
  private static final int PATIENCE_SECONDS = 20;

  private final Cancellation cancellation = new Cancellation();
  private final CountDownLatch solved = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Console solving;
  private volatile int status = ExitStatus.INTERRUPTED;

  /** Makes one that no signal reaches. */
  public Interruption() {}

  /** {@return one that this process's signals reach} */
  public static Interruption bySignals() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::onShutdown, "aggopt-stop"));
    return interruption;
  }

  /** Says that a solve starts, which must obey the cancellation returned. */
  public Cancellation solving(Console console) {
    solving = console;
    return cancellation;
  }

  /** Says that the solver has returned. Writing its result may take as long as it needs. */
  public void solved() {
    solved.countDown();
  }

  /** Says that the command has ended. */
  public void finished(int status) {
    this.status = status;
    solved.countDown();
    finished.countDown();
  }

  private void onShutdown() {
    if (finished.getCount() == 0) {
      return;
    }
    cancellation.cancel();
    Console console = solving;
    try {
      if (console != null) {
        console.progress("Stopping, to write the best solution so far.");
        if (solved.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          finished.await();
        } else {
          console.warn("the domain's code has not returned, so nothing is written");
        }
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(status);
  }
}
