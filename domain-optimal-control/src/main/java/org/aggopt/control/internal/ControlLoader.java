package org.aggopt.control.internal;

import java.util.List;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Request;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.plan.Planning;
import org.aggopt.control.internal.read.Options;
import org.aggopt.control.internal.read.SiteFiles;

/** Turns a request into an instance: reads a site, and states it as a problem. */
public final class ControlLoader {
  private ControlLoader() {}

  public static Instance<Schedule> load(Request request) {
    SiteFiles files = SiteFiles.read(request);
    Planning planning = Planning.of(files.site(), request.workers(), request::share);
    return new ControlInstance(
        planning,
        new ControlInstance.Outputs(
            files.badRows(),
            request.find(Options.OCPP),
            files.hasIds(),
            Options.isOperating(request)),
        List.of());
  }
}
