// The twin of knapsack.cmm.
#include <stdio.h>

static short best[3001];

int main(void) {
  short sum = 0;
  for (short round = 0; round < 400; round++) {
    for (short room = 0; room <= 3000; room++) best[room] = 0;
    for (short item = 0; item < 60; item++) {
      const short weight = 20 + (item * 37 + round) % 181;
      const short value = 10 + (item * 53 + round) % 211;
      for (short room = 3000; room >= weight; room--) {
        if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
      }
    }
    sum = (sum + best[3000]) % 10007;
  }
  printf("%d\n", sum);
}
