/* cc examples/pow.c -o pow -lm && ulpcheck check pow --command ./pow */
#include <math.h>
#include <stdio.h>

int main(void) {
  double x, y;
  while (scanf("%la %la", &x, &y) == 2) printf("%a\n", pow(x, y));
  return 0;
}
