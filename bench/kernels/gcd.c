// The twin of gcd.cmm.
#include <stdio.h>

static short gcd(short a, short b) {
  while (b != 0) {
    const short rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

int main(void) {
  short sum = 0;
  for (short i = 1; i <= 1500; i++) {
    for (short j = 1; j <= 1500; j++) sum = (sum + gcd(i, j)) % 10007;
  }
  printf("%d\n", sum);
}
