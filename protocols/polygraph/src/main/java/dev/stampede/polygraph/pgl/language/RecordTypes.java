package dev.stampede.polygraph.pgl.language;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** PGL's record types and their fields. Being here lets a field be set, not yet be used. */
final class RecordTypes {
  private static final String AGENT =
      """
      string kind, addr[] addresses, addr[] hosts, time_distr xact_think, time xact_lifetime,
      int_distr pconn_use_lmt, time idle_pconn_tout, string[] http_versions, float abort_prob,
      PopModel pop_model, Socket socket, any http_headers, SslWrap[] ssl_wraps, any world,
      any custom_stats_scope, float cookie_sender""";

  private static final String TYPES =
      """
      Mime: string type, string[] prefixes, string[] extensions, string[] queries;
      ObjLifeCycle: time_distr length, float variance, float with_lmt, time_distr[] expires,
        time_distr birthday;
      Content: string kind, Mime mime, size_distr size, float cachable,
        ObjLifeCycle obj_life_cycle, float checksum, Content[] may_contain,
        int_distr embedded_obj_cnt, float unique, float recurrence, any encodings, any mime_headers,
        any client_behavior, any content_db, any document_root, any inject_db, any inject_gap,
        any inject_object, any infect_prob, any choice_space, any generator;
      Socket: bool nagle, time linger_tout;
      PopModel: pop_distr pop_distr, float hot_set_frac, float hot_set_prob,
        float bhr_discrimination;
      Server: AGENT, Content[] contents, Content[] direct_access, int accept_lmt,
        string[] rep_types, string protocol, any cookie_set_prob, any cookie_set_count,
        any cookie_value_size, any req_body_allowed;
      Robot: AGENT, addr[] origins, addr[] http_proxies, addr[] proxies, rate req_rate,
        time_distr req_inter_arrival, float recurrence, float embed_recur, bool unique_urls,
        string[] interests, float public_interest, string[] req_types, string[] req_methods,
        Content[] post_contents, Content[] put_contents, int open_conn_lmt, int wait_xact_lmt,
        string foreign_trace, int private_cache_cap, DnsResolver dns_resolver, Session session,
        any ranges, any pipeline_depth, any credentials, any accept_content_encodings,
        any upload_contents, any ftp_proxies, any socks_proxies, any socks_prob,
        any socks_chaining_prob, any auth_error, any acl, any user_names, any passive_ftp,
        any minimize_new_conn, any cookies_keep_lmt, any req_body_pause_prob,
        any req_body_pause_start, any req_body_recurrence, any raw_uri_prefixes, any launch_win,
        any kerberos_wrap, any spnego_auth_ratio, any icp_port, any peer_icp, any peer_http;
      Proxy: AGENT, any server, any client, any cache;
      Goal: time duration, int xactions, size fill_size, float errors;
      Phase: string name, Goal goal, float load_factor_beg, float load_factor_end,
        float populus_factor_beg, float populus_factor_end, float recur_factor_beg,
        float recur_factor_end, float special_msg_factor_beg, float special_msg_factor_end,
        bool log_stats, bool primary, bool synchronize, bool wait_wss_freeze,
        StatsSample[] stats_samples, Rptmstat rptmstat, any script;
      NetPipe: string kind, addr[] addresses, addr[] hosts, bwidth bandwidth,
        time_distr packet_delay, float packet_loss, bool outgoing, any queue_size;
      Rptmstat: time sample_dur, float load_delta, time rptm_min, time rptm_max;
      StatsSample: string name, time start, int capacity;
      Bench: rate peak_req_rate, BenchSide client_side, BenchSide server_side, BenchSide proxy_side;
      BenchSide: addr[] hosts, addr[] addr_space, addr addr_mask, addr[] addresses,
        rate max_host_load, rate max_agent_load, any cpu_cores;
      AddrMap: string zone, addr[] names, addr[] addresses;
      DnsResolver: addr[] servers, time timeout;
      PolyMix3As: string kind;
      PolyMix4As: string kind, int agents_per_addr;
      WebAxe4As: string kind, int agents_per_addr;
      SrvLb4As: string kind, int agents_per_addr;
      SpreadAs: string kind, int agents_per_addr;
      Session: Goal busy_period, time_distr idle_period_duration, any heartbeat_notif_rate;
      SslWrap: any protocols, any root_certificate, any ciphers, any rsa_key_sizes,
        any session_resumption, any session_cache, any sharing_group, any ssl_config_file,
        any verify_peer_certificate, any compression, any generate_certificates""";

  private static final Map<String, Map<String, Type>> FIELDS = read();

  private RecordTypes() {}

  static Set<String> names() {
    return FIELDS.keySet();
  }

  /** A type's fields, which are none unless it is a record. */
  static Map<String, Type> fields(Type type) {
    return FIELDS.getOrDefault(type.name(), Map.of());
  }

  private static Map<String, Map<String, Type>> read() {
    Map<String, Map<String, Type>> types = new LinkedHashMap<>();
    for (String definition : TYPES.replace("AGENT", AGENT).split(";", -1)) {
      String[] words = definition.strip().split("[:,\\s]+", -1);
      Map<String, Type> fields = new LinkedHashMap<>();
      for (int i = 1; i < words.length; i += 2) {
        fields.put(words[i + 1], new Type(words[i]));
      }
      types.put(words[0], fields);
    }
    return types;
  }
}
