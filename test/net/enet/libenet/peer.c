// One host of the system's unmodified libenet, driven by lines on standard input.
//
//   peer IP [checksum] [compress] [echo]
//
// Message number N of SIZE bytes is N in four big-endian bytes, then a pattern that depends on N.
// Times are CLOCK_MONOTONIC in milliseconds.

#define _GNU_SOURCE
#include <enet/enet.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static ENetHost *host;
static ENetPeer *peer;
static int echoes, is_patient;
static unsigned next_number[256];
static struct { unsigned left, channel, size; double interval, due; } stream;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static enet_uint8 pattern(unsigned number, size_t at) {
  return at < 4 ? number >> (24 - 8 * at) : (number + at) % 251;
}

static enet_uint32 flags_of(const char *delivery) {
  if (!strcmp(delivery, "reliable")) return ENET_PACKET_FLAG_RELIABLE;
  return ENET_PACKET_FLAG_UNRELIABLE_FRAGMENT | (strcmp(delivery, "unsequenced") ? 0 : ENET_PACKET_FLAG_UNSEQUENCED);
}

static const char *delivery_of(enet_uint32 flags) {
  if (flags & ENET_PACKET_FLAG_RELIABLE) return "reliable";
  return flags & ENET_PACKET_FLAG_UNSEQUENCED ? "unsequenced" : "unreliable";
}

static void send_packet(ENetPeer *to, unsigned channel, ENetPacket *packet) {
  if (enet_peer_send(to, channel, packet) == 0) return;
  enet_packet_destroy(packet);
  puts("refused");
}

static void send_next(unsigned channel, const char *delivery, size_t size) {
  ENetPacket *packet = enet_packet_create(NULL, size, flags_of(delivery));
  unsigned number = next_number[channel]++;
  for (size_t at = 0; at < size; at++) packet->data[at] = pattern(number, at);
  send_packet(peer, channel, packet);
}

// By default libenet doubles a command's resend time without end, and throttles itself on a busy machine.
// Either makes the length of a test under heavy loss a matter of luck, so a patient peer does neither.
static void stay_patient(void) {
  enet_peer_timeout(peer, 1000000, 150000, 150000);
  peer->packetThrottle = ENET_PEER_PACKET_THROTTLE_SCALE;
  peer->packetThrottleDeceleration = 0;
  enet_uint32 longest = 50 + 2 * (peer->roundTripTime + 4 * peer->roundTripTimeVariance);
  ENetList *sent = &peer->sentReliableCommands;
  for (ENetListIterator at = enet_list_begin(sent); at != enet_list_end(sent); at = enet_list_next(at)) {
    ENetOutgoingCommand *command = (ENetOutgoingCommand *)at;
    if (command->roundTripTimeout > longest) command->roundTripTimeout = longest;
  }
}

static void obey(const char *line) {
  char word[64];
  unsigned a, b, c, d;
  if (sscanf(line, "connect %63s %u %u %u", word, &a, &b, &c) == 4) {
    ENetAddress address = {.port = a};
    enet_address_set_host_ip(&address, word);
    peer = enet_host_connect(host, &address, b, c);
  } else if (sscanf(line, "send %u %63s %u %u", &a, word, &b, &c) == 4) {
    while (b--) send_next(a, word, c);
  } else if (sscanf(line, "stream %u %u %u %u", &a, &b, &c, &d) == 4) {
    stream.channel = a, stream.left = b, stream.size = c, stream.interval = 1000.0 / d, stream.due = now();
  } else if (!strcmp(line, "patient")) is_patient = 1, stay_patient();
  else if (sscanf(line, "disconnect %u", &a) == 1) enet_peer_disconnect(peer, a);
  else if (sscanf(line, "disconnectLater %u", &a) == 1) enet_peer_disconnect_later(peer, a);
  else if (sscanf(line, "disconnectNow %u", &a) == 1) enet_peer_disconnect_now(peer, a);
  else if (!strcmp(line, "reset")) enet_peer_reset(peer);
  else if (sscanf(line, "timeout %u %u %u", &a, &b, &c) == 3) is_patient = 0, enet_peer_timeout(peer, a, b, c);
  else if (sscanf(line, "throttle %u %u %u", &a, &b, &c) == 3) enet_peer_throttle_configure(peer, a, b, c);
  else if (sscanf(line, "bandwidth %u %u", &a, &b) == 2) enet_host_bandwidth_limit(host, a, b);
  else if (!strcmp(line, "settings")) {
    printf("settings %u %u %u %u %u %u\n", peer->packetThrottleInterval, peer->packetThrottleAcceleration,
           peer->packetThrottleDeceleration, peer->incomingBandwidth, peer->outgoingBandwidth, peer->mtu);
  } else {
    fprintf(stderr, "Unknown order: %s\n", line);
    exit(2);
  }
}

static void read_orders(void) {
  static char line[256];
  static size_t length;
  char input[4096];
  ssize_t count = read(STDIN_FILENO, input, sizeof input);
  if (count <= 0) exit(0);
  for (ssize_t at = 0; at < count; at++) {
    if (input[at] != '\n' && length + 1 < sizeof line) {
      line[length++] = input[at];
      continue;
    }
    line[length] = 0;
    length = 0;
    obey(line);
  }
}

static void report_message(ENetEvent *event) {
  ENetPacket *packet = event->packet;
  unsigned number = 0;
  int is_intact = 1;
  for (size_t at = 0; at < 4 && at < packet->dataLength; at++) number = number << 8 | packet->data[at];
  for (size_t at = 0; at < packet->dataLength; at++) is_intact &= packet->data[at] == pattern(number, at);
  const char *delivery = delivery_of(packet->flags);
  printf("message %u %s %u %zu %d %.3f\n", event->channelID, delivery, number, packet->dataLength, is_intact, now());
  if (echoes) {
    send_packet(event->peer, event->channelID, enet_packet_create(packet->data, packet->dataLength, flags_of(delivery)));
  }
  enet_packet_destroy(packet);
}

int main(int count, char **arguments) {
  ENetAddress address = {0};
  int has_checksum = 0, compresses = 0;
  for (int index = 2; index < count; index++) {
    has_checksum |= !strcmp(arguments[index], "checksum");
    echoes |= !strcmp(arguments[index], "echo");
    compresses |= !strcmp(arguments[index], "compress");
  }
  if (count < 2 || enet_initialize() || enet_address_set_host_ip(&address, arguments[1]) ||
      !(host = enet_host_create(&address, 8, 255, 0, 0))) {
    fputs("Cannot create an ENet host\n", stderr);
    return 1;
  }
  if (has_checksum) host->checksum = enet_crc32;
  if (compresses) enet_host_compress_with_range_coder(host);
  printf("listening %u\n", host->address.port);

  for (;;) {
    ENetEvent event;
    for (; stream.left > 0 && now() >= stream.due; stream.left--, stream.due += stream.interval) {
      printf("sent %.3f\n", now());
      send_next(stream.channel, "reliable", stream.size);
    }
    while (enet_host_service(host, &event, 0) > 0) {
      if (event.type == ENET_EVENT_TYPE_RECEIVE) report_message(&event);
      if (event.type == ENET_EVENT_TYPE_DISCONNECT) printf("disconnect %u\n", event.data);
      if (event.type == ENET_EVENT_TYPE_CONNECT) {
        peer = event.peer;
        printf("connect %u %zu\n", event.data, peer->channelCount);
      }
    }
    if (is_patient) stay_patient();
    fflush(stdout);
    struct pollfd inputs[] = {{STDIN_FILENO, POLLIN, 0}, {host->socket, POLLIN, 0}};
    if (poll(inputs, 2, 1) > 0 && inputs[0].revents) read_orders();
  }
}
