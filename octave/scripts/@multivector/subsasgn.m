## M = subsasgn (M, index, X)
##
## M(i) = X. New places are zero, and M(i) = [] deletes.

function M = subsasgn (M, index, X)
  if (! isscalar (index) || ! strcmp (index.type, "()"))
    error ("ga:type", "multivector: only () indexing is defined");
  elseif (! isa (M, "multivector"))
    scalars = M;
    M = X;
    [M.coefs, M.dims] = coefficients (scalars, X);
  endif
  where = places (M);
  if (isnumeric (X) && isempty (X))
    where(index.subs{:}) = [];
  else
    [coefs, dims] = coefficients (X, M);
    where(index.subs{:}) = columns (M.coefs) + reshape (1:columns (coefs), dims);
    M.coefs = [M.coefs, coefs, coefficients(0, M)];
    where(where == 0) = columns (M.coefs);
  endif
  M = arranged (M, where);
endfunction
