// The twin of filter.cmm.
#include <stdio.h>

static short signal[2008], smooth[2000], tap[8];

int main(void) {
  short sum = 0;
  for (short i = 0; i < 2008; i++) signal[i] = i * 7 % 101;
  for (short round = 0; round < 20000; round++) {
    for (short k = 0; k < 8; k++) tap[k] = (k + round) % 9;
    for (short i = 0; i < 2000; i++) {
      short total = 0;
      for (short k = 0; k < 8; k++) total += signal[i + k] * tap[k];
      smooth[i] = total / 32;
    }
    sum = (sum + smooth[round % 2000]) % 10007;
  }
  printf("%d\n", sum);
}
