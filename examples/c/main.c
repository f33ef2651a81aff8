/* cc main.c $(pkg-config --cflags --libs multivector) */
#include <multivector.h>
#include <stdio.h>

int main(void) {
  ga_algebra algebra;
  ga_mv a = {0}, root = {0}, inverse = {0};
  ga_array poly = {0};
  ga_error error;
  char *root_text = NULL, *inverse_text = NULL;
  const bool failed =
      ga_algebra_parse("Cl(3,0)", &algebra, &error) || ga_parse("-3 + 4e12", algebra, &a, &error) ||
      ga_sqrt(&a, GA_ANY_BRANCH, &root, &error) || ga_text(&root, &root_text, &error) ||
      ga_inv(&a, GA_INV_AUTO, &inverse, &error) || ga_text(&inverse, &inverse_text, &error) ||
      ga_charpoly(&a, GA_DEGREE_SPAN, &poly, &error);
  if (failed)
    fprintf(stderr, "%s: %s\n", ga_identifier(error.status), error.message);
  else
    printf("root %s\ninverse %s\npolynomial %g %g %g\n", root_text, inverse_text, poly.values[0],
           poly.values[1], poly.values[2]);
  ga_free(root_text);
  ga_free(inverse_text);
  ga_free(poly.values);
  ga_mv_free(&a);
  ga_mv_free(&root);
  ga_mv_free(&inverse);
  return failed;
}
