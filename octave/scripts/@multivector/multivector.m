## M = multivector (text, alg)
## M = multivector (coefs, alg)
##
## A multivector, or an array of them, in a Clifford algebra.
##
## alg is [p q], [p q r], or text: "Cl(3,0,1)", the squares in order ("-+++"),
## "pga2", "pga3", "cga2", "cga3", "sta", "complex" or "quaternion".  The r null
## vectors come first, then p that square to +1, then q that square to -1.
## alg may also be a metric: the symmetric matrix of the vectors' inner products.
## Complex coefs, or a name such as "sta complex", give complex coefficients.
##
## coefs holds 2^n numbers by grade, then lexicographic (1, e1, e2, e12), or a
## column of them for each multivector.  text is a sum such as "1 + 2e12", where
## an exponent needs its sign (1e+3), or a cell array of such texts.
##
## The operators + - * / \ ^ & | == != act on each element.  * is the geometric
## product, & the regressive and | the inner one.  ^ is the power, or between two
## objects the outer product.  'methods multivector' lists the functions.
##
## The ga_* functions take the same coefs or text, followed by alg.  With one
## more output, as in [X, ok] = ga_inv (A, alg), a column that has no result is
## NaN and raises no error.
##
## Example:
##
##   >> M = multivector ("1 + 2e12", [3 0]); disp (M * reverse (M))
##   5
##
## See also: ga_basis, ga_inv, ga_sqrt, ga_charpoly.

function M = multivector (source, alg)
  if (nargin == 0)  # load needs this
    source = 0;
    alg = [0 0];
  elseif (nargin == 1 && isa (source, "multivector"))
    M = source;
    return;
  elseif (nargin != 2)
    error ("ga:algebra", "multivector: an algebra is wanted, such as [3 0] or \"pga3\"");
  endif
  [unit, name] = ga_from_blob (ga_to_blob ("1", alg));
  if (ischar (unit))
    error ("ga:limit", "multivector: the limit for objects is 62 vectors; use the ga_* functions on text");
  elseif (isa (source, "multivector"))
    [source, ~, model] = operands (source, multivector ("1", alg));
    alg = name = model.algebra;
  elseif (isnumeric (source) && isscalar (source))
    source = unit * double (source);
  endif
  coefs = reshape (ga_parse (source, alg), rows (unit), []);
  if (iscomplex (source))
    name = complex_name (name);
  endif
  dims = [1, columns(coefs)];
  if (iscell (source))
    dims = size (source);
  endif
  ## Saved objects hold these fields, so they must not change.
  M = class (struct ("format", 1 + (name(1) == "[" || is_complex_name (name)), "algebra", name, "dims", dims, "coefs", {packed(coefs, name)}), "multivector");
endfunction

%!assert (char (multivector ("1 + 2e12", [3 0]) ^ 2), "-3 + 4*e12")

%!demo
%! M = multivector ("1 + e1 - 2e23 + e134", [2 2])
%! inverse = inv (M)
%! polynomial = poly (M)
