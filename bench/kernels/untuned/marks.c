// The twin of marks.cmm.
#include <stdio.h>

static short mark[2999];

int main(void) {
  short sum = 0;
  for (short i = 0; i < 2999; i++) mark[i] = (i % 97 * (i % 89) + i) % 11;
  for (short round = 0; round < 15000; round++) {
    short lowest = 10, highest = 0, total = 0, passed = 0;
    mark[round % 2999] = round % 11;
    for (short i = 0; i < 2999; i++) {
      if (mark[i] < lowest) lowest = mark[i];
      if (mark[i] > highest) highest = mark[i];
      if (mark[i] >= 5) passed++;
      total += mark[i];
    }
    sum = (sum + lowest + highest + passed + total % 1000) % 10007;
  }
  printf("%d\n", sum);
}
