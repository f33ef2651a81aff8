## M = subsasgn (M, index, X)
##
## M(i) = X. New places are zero, and M(i) = [] deletes.

function M = subsasgn (M, index, X)
  if (! isscalar (index) || ! strcmp (index.type, "()"))
    error ("ga:type", "multivector: only () indexing is defined");
  elseif (! isa (M, "multivector"))
    scalars = M;
    M = X;
    [coefs, M.dims] = coefficients (scalars, X);
    M.coefs = packed (coefs, M.algebra);
  endif
  where = places (M);
  if (isnumeric (X) && isempty (X))
    where(index.subs{:}) = [];
  else
    [coefs, dims] = coefficients (X, M);
    where(index.subs{:}) = columns (unpacked (M)) + reshape (1:columns (coefs), dims);
    M.coefs = packed ([unpacked(M), coefs, coefficients(0, M)], M.algebra);
    where(where == 0) = columns (unpacked (M));
  endif
  M = arranged (M, where);
endfunction
