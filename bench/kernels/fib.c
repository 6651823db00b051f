// The twin of fib.cmm.
#include <stdio.h>

static short fib(short n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}

int main(void) {
  short sum = 0;
  for (short round = 0; round < 30000; round++) sum = (sum + fib(20 + round % 3)) % 10007;
  printf("%d\n", sum);
}
