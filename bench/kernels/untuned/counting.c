// The twin of counting.cmm.
#include <stdio.h>

static short keys[3000], sorted[3000], start[256];

int main(void) {
  short seed = 1, sum = 0;
  for (short i = 0; i < 3000; i++) {
    seed = (seed * 13 + 7) % 2503;
    keys[i] = seed % 256;
  }
  for (short round = 0; round < 10000; round++) {
    keys[round % 3000] = round % 256;
    for (short i = 0; i < 256; i++) start[i] = 0;
    for (short i = 0; i < 3000; i++) start[keys[i]]++;
    short total = 0;
    for (short i = 0; i < 256; i++) {
      const short count = start[i];
      start[i] = total;
      total += count;
    }
    for (short i = 0; i < 3000; i++) sorted[start[keys[i]]++] = keys[i];
    sum = (sum + sorted[round % 3000]) % 10007;
  }
  printf("%d\n", sum);
}
