package dev.stampede.cli.run;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RequestFile;
import dev.stampede.http.plan.RequestOrder;
import dev.stampede.http.plan.RequestSpec;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.text.NumberText;
import java.util.List;
import java.util.Locale;

/** Lists of HTTP requests in words, for {@code stampede check}. No header's value is shown. */
final class RequestListText {
  private static final int MOST_SHOWN = 20;
  private static final int LONGEST_URL = 100;

  private RequestListText() {}

  /** The list of each workload that has one. */
  static String of(Plan plan) {
    StringBuilder text = new StringBuilder();
    for (Workload workload : plan.workloads()) {
      if (workload.traffic() instanceof HttpTraffic http && !http.requests().isEmpty()) {
        text.append("\nRequests of ").append(workload.name()).append('\n').append(rows(http));
      }
    }
    return text.toString();
  }

  /** A file, given the section that was made of it. */
  static String of(RequestFile file, HttpTraffic http) {
    List<String> servers =
        http.requests().stream()
            .map(each -> each.relative() ? "the base URL, which you give" : server(each.url()))
            .distinct()
            .toList();
    return file.name()
        + ": "
        + file.format()
        + ", with "
        + NumberText.count(http.requests().size(), "request")
        + (http.order() == RequestOrder.WEIGHTED ? " sent by weight" : " sent in order")
        + "\n\nServers\n  "
        + String.join("\n  ", servers)
        + "\n\nRequests\n"
        + rows(http);
  }

  private static String server(String url) {
    Url whole = Url.parse(url);
    return new Url(whole.secure(), whole.endpoint(), "/").toString();
  }

  private static String rows(HttpTraffic http) {
    var resolved = http.resolved();
    double total = resolved.stream().mapToDouble(each -> each.weight()).sum();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(MOST_SHOWN, resolved.size()); i++) {
      RequestSpec own = http.requests().get(i);
      String url = own.url();
      text.append(
              String.format(
                  Locale.ROOT, "  %6s  ", NumberText.percent(resolved.get(i).weight() / total)))
          .append(own.name() == null ? "" : own.name() + ": ")
          .append(resolved.get(i).method())
          .append(' ')
          .append(url.length() > LONGEST_URL ? url.substring(0, LONGEST_URL) + "..." : url)
          .append(
              own.headers().isEmpty()
                  ? ""
                  : ", " + NumberText.count(own.headers().size(), "header"))
          .append(own.body() == null ? "" : ", a body of " + own.body())
          .append(own.expect() == null ? "" : ", expecting " + own.expect().describe())
          .append('\n');
    }
    int more = resolved.size() - MOST_SHOWN;
    return text + (more > 0 ? "  and " + NumberText.number(more) + " more\n" : "");
  }
}
