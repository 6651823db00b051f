// The twin of elimination.cmm.
#include <stdio.h>

static float a[50][51], x[50];

int main(void) {
  float total = 0;
  for (short round = 0; round < 1500; round++) {
    for (short i = 0; i < 50; i++) {
      for (short j = 0; j < 51; j++) a[i][j] = (i * 7 + j * 3 + round) % 19;
      a[i][i] = 600;
    }
    for (short k = 0; k < 50; k++) {
      for (short i = k + 1; i < 50; i++) {
        const float factor = a[i][k] / a[k][k];
        for (short j = k; j < 51; j++) a[i][j] -= factor * a[k][j];
      }
    }
    for (short i = 49; i >= 0; i--) {
      float rest = a[i][50];
      for (short j = i + 1; j < 50; j++) rest -= a[i][j] * x[j];
      x[i] = rest / a[i][i];
    }
    total += x[round % 50];
  }
  printf("%d\n", (short)(total * 100));
}
