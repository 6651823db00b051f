// The twin of factorial.cmm.
#include <stdio.h>

static short digit[700];

int main(void) {
  short sum = 0;
  for (short round = 0; round < 200; round++) {
    short length = 1;
    digit[0] = 1 + round % 9;
    for (short n = 2; n <= 300; n++) {
      short carry = 0;
      for (short i = 0; i < length; i++) {
        carry += digit[i] * n;
        digit[i] = carry % 10;
        carry /= 10;
      }
      for (; carry > 0; carry /= 10) digit[length++] = carry % 10;
    }
    for (short i = 0; i < length; i++) sum = (sum + digit[i]) % 10007;
  }
  printf("%d\n", sum);
}
