/* Calls the functions of factorial.bpl:
 *
 *   pauta compile examples/factorial.bpl -o factorial.s
 *   gcc examples/factorial_main.c factorial.s -o factorial
 */
#include <stdio.h>

int f1(int n);
int f2(int* three);

int main(void) {
  int v[] = {3, 4, 5};
  f2(v);
  printf("10! = %d; 3!, 4! and 5! are %d, %d and %d\n", f1(10), v[0], v[1], v[2]);
  return 0;
}
