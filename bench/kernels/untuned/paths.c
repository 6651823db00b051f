// The twin of paths.cmm.
#include <stdio.h>

static short cost[70][70];

int main(void) {
  short sum = 0;
  for (short round = 0; round < 200; round++) {
    for (short i = 0; i < 70; i++) {
      for (short j = 0; j < 70; j++) cost[i][j] = 1 + (i * 131 + j * j + round) % 499;
    }
    for (short k = 0; k < 70; k++) {
      for (short i = 0; i < 70; i++) {
        for (short j = 0; j < 70; j++) {
          if (cost[i][k] + cost[k][j] < cost[i][j]) cost[i][j] = cost[i][k] + cost[k][j];
        }
      }
    }
    sum = (sum + cost[round % 70][69]) % 10007;
  }
  printf("%d\n", sum);
}
