/*
 * The least that a memcached client can do over OpenSSL: one epoll_wait for many sockets, then an SSL_read and an
 * SSL_write for each request. It gives the server the work of Stampede's default: keys of 64 bytes, values of 1,024,
 * one set of a new key, then nine gets of earlier ones. It times nothing, and of a reply it looks only at the last bytes.
 *
 *   tls_loop PORT CONNECTIONS SECONDS
 */
#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <openssl/ssl.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

enum { VALUE_BYTES = 1024, WINDOW = 10240, KEY_NUMBER_AT = 4 };

struct client {
  SSL *ssl;
  unsigned sent;
  int get_length, set_length;
  char get[80], set[VALUE_BYTES + 100];
};

static void need(int ok, const char *what) {
  if (!ok) {
    fprintf(stderr, "tls_loop: %s failed\n", what);
    exit(1);
  }
}

static void ask(struct client *client) {
  unsigned newest = client->sent / 10, stores = client->sent++ % 10 == 0;
  unsigned key = stores ? newest : newest - client->sent * 2654435761u % (newest < WINDOW ? newest + 1 : WINDOW);
  char *request = stores ? client->set : client->get;
  for (int digit = 0; digit < 8; digit++) {
    request[KEY_NUMBER_AT + digit] = 'a' + (key >> 4 * digit & 15);
  }
  int length = stores ? client->set_length : client->get_length;
  need(SSL_write(client->ssl, request, length) == length, "SSL_write");
}

static struct client *join(SSL_CTX *tls, int port, int number, int poller) {
  struct client *client = calloc(1, sizeof *client);
  client->get_length = sprintf(client->get, "get %064d\r\n", number);
  client->set_length = sprintf(client->set, "set %064d 0 0 %d\r\n%0*d\r\n", number, VALUE_BYTES, VALUE_BYTES, 0);
  struct sockaddr_in server = {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
  int descriptor = socket(AF_INET, SOCK_STREAM, 0), on = 1;
  need(connect(descriptor, (struct sockaddr *)&server, sizeof server) == 0, "connect");
  setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  client->ssl = SSL_new(tls);
  need(SSL_set_fd(client->ssl, descriptor) == 1 && SSL_connect(client->ssl) == 1, "the handshake");
  fcntl(descriptor, F_SETFL, O_NONBLOCK);
  struct epoll_event readable = {EPOLLIN, {.ptr = client}};
  need(epoll_ctl(poller, EPOLL_CTL_ADD, descriptor, &readable) == 0, "epoll_ctl");
  return client;
}

/* Reads all that has come, and says whether that ended a reply. */
static int answered(struct client *client) {
  static char reply[16384];
  for (;;) {
    int length = SSL_read(client->ssl, reply, sizeof reply);
    if (length <= 0) {
      need(SSL_get_error(client->ssl, length) == SSL_ERROR_WANT_READ, "SSL_read");
      return 0;
    }
    if (length >= 5 && (!memcmp(reply + length - 5, "END\r\n", 5) || !memcmp(reply + length - 5, "RED\r\n", 5))) {
      return 1;
    }
  }
}

int main(int argc, char **argv) {
  need(argc == 4, "usage: tls_loop PORT CONNECTIONS SECONDS; reading the arguments");
  SSL_CTX *tls = SSL_CTX_new(TLS_client_method());
  /* Otherwise OpenSSL makes two system calls for each record. */
  SSL_CTX_set_read_ahead(tls, 1);
  int poller = epoll_create1(0);
  alarm(atoi(argv[3]));
  for (int number = atoi(argv[2]); number > 0; number--) {
    ask(join(tls, atoi(argv[1]), number, poller));
  }
  for (struct epoll_event events[256];;) {
    for (int left = epoll_wait(poller, events, 256, -1); left-- > 0;) {
      if (answered(events[left].data.ptr)) {
        ask(events[left].data.ptr);
      }
    }
  }
}
