## blades = ga_basis (alg)
##
## The basis blades as a struct of multivector objects, so that formulas read
## as on paper.  The fields are e1, e2, e12, ... and I, the pseudoscalar.  Where
## labels pass 9, e{1,10} is the field e1_10.  Above 12 dimensions there are
## only the vectors and I.
##
## Example:
##
##   >> b = ga_basis ([3 0]); disp ((1 + b.e1 * b.e2) ^ 2)
##   2*e12
##
## See also: multivector.

function blades = ga_basis (alg)
  if (nargin != 1)
    error ("ga:algebra", "ga_basis: an algebra is wanted, such as [3 0] or \"pga3\"");
  endif
  pseudoscalar = multivector ("I", alg);
  n = log2 (rows (double (pseudoscalar)));
  if (n <= 12)
    names = ga_blades (alg)(2:end);
  else
    names = strcat ("e{", regexp (char (pseudoscalar), '\d+', "match"), "}");
  endif
  for name = names
    blades.(strrep (regexprep (name{1}, '[{}]', ""), ",", "_")) = multivector (name{1}, alg);
  endfor
  blades.I = pseudoscalar;
endfunction

%!assert (char (ga_basis ("pga3").e01 * 2), "2*e01")
%!assert (char (ga_basis ([30 0]).e1 * ga_basis ([30 0]).e12), "e{1,12}")

%!demo
%! b = ga_basis ([3 0]);
%! rotor = exp (-pi / 4 * b.e12);
%! turned = rotor * b.e1 / rotor
