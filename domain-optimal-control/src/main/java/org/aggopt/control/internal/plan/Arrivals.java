package org.aggopt.control.internal.plan;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.aggopt.control.internal.site.Timeline;

/**
 * The stays of the last four weeks, from which a replan learns what may still come.
 *
 * @param stays in order of arrival, each at the steady power that would have met its need
 */
public record Arrivals(List<Course.Span> stays) {
  public static final Arrivals NONE = new Arrivals(List.of());

  private static final int DAYS = 28;
  private static final double DAY = 86_400;

  /** Adds the sessions that have come since the last one, up to a time, and forgets old stays. */
  public Arrivals with(List<Session> sessions, double now) {
    double last = stays.isEmpty() ? Account.NEVER : stays.get(stays.size() - 1).from();
    Stream<Course.Span> added =
        sessions.stream()
            .map(Arrivals::stay)
            .filter(
                stay ->
                    last < stay.from()
                        && stay.from() <= now + 1e-3
                        && stay.to() > stay.from()
                        && stay.kw() > 0)
            .sorted(Comparator.comparingDouble(Course.Span::from));
    return new Arrivals(
        Stream.concat(stays.stream(), added)
            .filter(stay -> stay.from() > now - (DAYS + 1) * DAY)
            .toList());
  }

  private static Course.Span stay(Session session) {
    double from = Timeline.second(session.arrival());
    double to = Timeline.second(session.departure());
    return new Course.Span(from, to, Math.min(session.maxKw(), 3600 * session.kwh() / (to - from)));
  }

  /** The whole days that it reaches back from a time. */
  int days(double now) {
    return stays.isEmpty()
        ? 0
        : (int) Math.max(0, Math.min(DAYS, (now - stays.get(0).from()) / DAY));
  }

  /**
   * For each step of the next 24 hours, the most that vehicles needed in it on any earlier day, if
   * they came later in their day than the present.
   *
   * @param position the present, in steps from the start
   */
  double[] worstKw(Timeline timeline, double position) {
    double now = timeline.second(position);
    int first = (int) position;
    int end = (int) Math.ceil(timeline.clip(timeline.position(now + DAY)));
    double[][] byDay = new double[days(now)][end - first];
    for (Course.Span stay : stays) {
      int back = (int) Math.floor((now - stay.from()) / DAY) + 1;
      if (back >= 1 && back <= byDay.length) {
        double from = Math.max(position, timeline.position(stay.from() + back * DAY));
        double to = Math.min(end, timeline.position(stay.to() + back * DAY));
        for (int step = (int) from; from < to && step < to; step++) {
          byDay[back - 1][step - first] +=
              stay.kw() * (Math.min(to, step + 1) - Math.max(from, step));
        }
      }
    }
    double[] worst = new double[timeline.steps()];
    for (double[] day : byDay) {
      for (int step = first; step < end; step++) {
        worst[step] = Math.max(worst[step], day[step - first]);
      }
    }
    return worst;
  }
}
