// The twin of queens.cmm.
#include <stdio.h>

static short column[11], rising[21], falling[21], solutions;

static void place(short row) {
  if (row == 11) {
    solutions++;
    return;
  }
  for (short c = 0; c < 11; c++) {
    if (column[c] || rising[row + c] || falling[row - c + 10]) continue;
    column[c] = rising[row + c] = falling[row - c + 10] = 1;
    place(row + 1);
    column[c] = rising[row + c] = falling[row - c + 10] = 0;
  }
}

int main(void) {
  for (short i = 0; i < 6; i++) place(0);
  printf("%d\n", solutions);
}
