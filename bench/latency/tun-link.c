// A network with exact delay, loss and bandwidth between tun devices, for kernels without netem.
//
//   tun-link COUNT SEED
//
// Makes the devices eth0, eth1 and so on. A packet goes to the device that its address ends in, counted from 1.
// Each line on standard input is an order:
//
//   set DELAY_MS JITTER_MS LOSS BYTES_PER_SECOND QUEUE_BYTES CUT
//     The conditions on what each device sends. CUT has a bit for each device that is cut off. The answer is the
//     traffic since the last such line, before any loss: BYTES PACKETS OVERFLOWS, then the bytes from each device.
//   down DEVICE FROM TO
//     Drops what the device sends between two times of the monotonic clock, in ms. Give them in rising order.

#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define MAX_DEVICES 8
#define CAPACITY 16384
#define MAX_OUTAGES 4096
#define LAST_BYTE_OF_DESTINATION 19

struct packet { double due; int length; unsigned char bytes[1600]; };
struct outage { double from, to; };
static struct device {
  int file;
  struct packet ring[CAPACITY];
  unsigned head, tail;
  double busy_until;
  struct outage outages[MAX_OUTAGES];
  unsigned next_outage, outage_count;
  long bytes;
} devices[MAX_DEVICES];
static int count, cut;
static double delay, jitter, loss, rate, queue;
static long packets, overflows;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static int open_tun(int index) {
  struct ifreq request = {.ifr_flags = IFF_TUN | IFF_NO_PI};
  snprintf(request.ifr_name, IFNAMSIZ, "eth%d", index);
  int file = open("/dev/net/tun", O_RDWR | O_NONBLOCK);
  if (file >= 0 && ioctl(file, TUNSETIFF, &request) == 0) return file;
  perror("Cannot make a tun device");
  exit(1);
}

static int is_down(struct device *from, double time) {
  while (from->next_outage != from->outage_count && from->outages[from->next_outage % MAX_OUTAGES].to <= time)
    from->next_outage++;
  return from->next_outage != from->outage_count && from->outages[from->next_outage % MAX_OUTAGES].from <= time;
}

// Keeps the ring in the order of arrival, which jitter makes different from that of sending.
static void insert(struct device *from, struct packet *packet) {
  unsigned at = from->tail++;
  for (; at != from->head && from->ring[(at - 1) % CAPACITY].due > packet->due; at--)
    from->ring[at % CAPACITY] = from->ring[(at - 1) % CAPACITY];
  from->ring[at % CAPACITY] = *packet;
}

static void take(int index) {
  struct device *from = &devices[index];
  struct packet packet;
  for (int taken = 0; taken < 64; taken++) {
    if ((packet.length = read(from->file, packet.bytes, sizeof packet.bytes)) <= 0) return;
    int to = packet.bytes[LAST_BYTE_OF_DESTINATION] - 1;
    if (packet.bytes[0] >> 4 != 4 || to < 0 || to >= count) continue;
    from->bytes += packet.length, packets++;
    double time = now(), start = from->busy_until > time ? from->busy_until : time;
    if (drand48() < loss || is_down(from, time) || cut & (1 << index | 1 << to)) continue;
    if (from->tail - from->head == CAPACITY || (rate > 0 && (start - time) * rate / 1e3 > queue)) {
      overflows++;
      continue;
    }
    from->busy_until = rate > 0 ? start + packet.length * 1e3 / rate : time;
    packet.due = from->busy_until + delay + jitter * drand48();
    insert(from, &packet);
  }
}

// Returns how long the next packet has still to wait.
static double deliver(struct device *from) {
  for (; from->head != from->tail; from->head++) {
    struct packet *packet = &from->ring[from->head % CAPACITY];
    double wait = packet->due - now();
    if (wait > 0) return wait;
    int file = devices[packet->bytes[LAST_BYTE_OF_DESTINATION] - 1].file;
    if (write(file, packet->bytes, packet->length) < 0) overflows++;
  }
  return 500;
}

static void obey(const char *line) {
  int index;
  struct outage outage;
  if (sscanf(line, "down %d %lf %lf", &index, &outage.from, &outage.to) == 3 && index >= 0 && index < count) {
    devices[index].outages[devices[index].outage_count++ % MAX_OUTAGES] = outage;
  } else if (sscanf(line, "set %lf %lf %lf %lf %lf %d", &delay, &jitter, &loss, &rate, &queue, &cut) == 6) {
    long bytes = 0;
    for (index = 0; index < count; index++) bytes += devices[index].bytes;
    printf("%ld %ld %ld", bytes, packets, overflows);
    for (index = 0; index < count; index++) printf(" %ld", devices[index].bytes), devices[index].bytes = 0;
    puts("");
    packets = overflows = 0;
  } else {
    fprintf(stderr, "Unknown order: %s", line);
    exit(2);
  }
}

int main(int argument_count, char **arguments) {
  if (argument_count != 3 || (count = atoi(arguments[1])) > MAX_DEVICES) return 2;
  struct pollfd inputs[MAX_DEVICES + 1];
  for (int index = 0; index < count; index++)
    inputs[index] = (struct pollfd){devices[index].file = open_tun(index), POLLIN, 0};
  inputs[count] = (struct pollfd){STDIN_FILENO, POLLIN, 0};
  srand48(atol(arguments[2]));
  // A buffer would hide waiting lines from poll.
  setbuf(stdin, NULL);
  setlinebuf(stdout);
  puts("ready");
  for (;;) {
    double soonest = 500;
    for (int index = 0; index < count; index++) {
      double wait = deliver(&devices[index]);
      if (wait < soonest) soonest = wait;
    }
    ppoll(inputs, count + 1, &(struct timespec){0, soonest * 1e6}, NULL);
    for (int index = 0; index < count; index++) if (inputs[index].revents) take(index);
    if (!inputs[count].revents) continue;
    char line[256];
    if (!fgets(line, sizeof line, stdin)) return 0;
    obey(line);
  }
}
