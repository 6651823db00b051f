// The twin of matrix.cmm.
#include <stdio.h>

static short a[30][30], b[30][30], c[30][30];

static void multiply(void) {
  for (short i = 0; i < 30; i++) {
    for (short j = 0; j < 30; j++) {
      short sum = 0;
      for (short k = 0; k < 30; k++) sum += a[i][k] * b[k][j];
      c[i][j] = sum % 31;
    }
  }
}

int main(void) {
  short check = 0;
  for (short round = 0; round < 2000; round++) {
    for (short i = 0; i < 30; i++) {
      for (short j = 0; j < 30; j++) {
        a[i][j] = (i + j + round) % 29;
        b[i][j] = (i * j + check) % 23;
      }
    }
    multiply();
    check = (check + c[round % 30][check % 30]) % 10007;
  }
  printf("%d\n", check);
}
