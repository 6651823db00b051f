// The twin of table.cmm.
#include <stdio.h>

int main(void) {
  for (short i = 0; i < 10000; i++) {
    for (short j = 0; j < 100; j++) printf("%d ", (i + j * j) % 9973);
    putchar('\n');
  }
}
