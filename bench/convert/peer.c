/* Steinhart-Hart on 24-bit counts. Usage: peer IN OUT FIXED RAIL LEAST MOST A B C. Prints the median ns a sample. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SAMPLES = 1 << 20, ROUNDS = 101 };
static int32_t counts[SAMPLES];
static uint32_t out[SAMPLES];

__attribute__((noinline)) static void convert(float fixed, int32_t rail, int32_t least, int32_t most, float a, float b, float c) {
  for (int i = 0; i < SAMPLES; i++) {
    const int32_t x = counts[i];
    const float log_ohms = logf(fixed * (float)x / (float)(rail - x));
    const float celsius = 1.0f / (a + log_ohms * (b + c * log_ohms * log_ohms)) - 273.15f;
    uint32_t bits;
    memcpy(&bits, &celsius, sizeof bits);
    /* All ones is a NaN, which -ffast-math would not let a float be. */
    out[i] = bits | -(uint32_t)((x < least) | (x > most));
  }
}

static double now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e9 * now.tv_sec + now.tv_nsec;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) * 2 - 1; }

int main(int argc, char **argv) {
  FILE *input = argc == 10 ? fopen(argv[1], "rb") : NULL;
  if (!input || fread(counts, sizeof counts, 1, input) != 1) return 1;
  double ns[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    const double started = now_ns();
    convert(atof(argv[3]), atoi(argv[4]), atoi(argv[5]), atoi(argv[6]), atof(argv[7]), atof(argv[8]), atof(argv[9]));
    ns[round] = (now_ns() - started) / SAMPLES;
  }
  qsort(ns, ROUNDS, sizeof *ns, ascending);
  printf("%f\n", ns[ROUNDS / 2]);
  FILE *output = fopen(argv[2], "wb");
  return !output || fwrite(out, sizeof out, 1, output) != 1 || fclose(output);
}
