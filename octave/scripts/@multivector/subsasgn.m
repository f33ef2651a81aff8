## M = subsasgn (M, index, X)
##
## M(i) = X and M.e12 = x. New places are zero, and M(i) = [] deletes.

function M = subsasgn (M, index, X)
  if (isscalar (index) && index.type(1) == "(" && isscalar (index.subs) && isobject (M) && isa (X, "multivector")
      && isscalar (k = index.subs{1}) && isnumeric (k) && k <= columns (M.coefs) && columns (X.coefs) == 1
      && M.format <= 2 && X.format <= 2 && strcmp (M.algebra, X.algebra))
    M.coefs(:, k) = X.coefs;  # the commonest case, without the helpers' calls
    return;
  elseif (isscalar (index) && strcmp (index.type, ".") && isa (M, "multivector"))
    blade = multivector (strrep (regexprep (index.subs, '^e(\d+_.*)', 'e{$1}'), "_", ","), M.algebra);
    M = (M - subsref (M, index) .* blade) + X .* blade;
    return;
  elseif (numel (index) == 2 && strcmp ([index.type], "()."))
    M = subsasgn (M, index(1), subsasgn (subsref (M, index(1)), index(2), X));
    return;
  elseif (! isscalar (index) || ! strcmp (index.type, "()"))
    error ("ga:type", "multivector: only () indexing and blades such as M.e12 are defined");
  elseif (! isa (M, "multivector"))
    scalars = M;
    M = widened (X, scalars);
    [coefs, M.dims] = coefficients (scalars, X);
    M.coefs = packed (coefs, M.algebra);
  endif
  where = places (M);
  if (isnumeric (X) && isempty (X))
    where(index.subs{:}) = [];
  else
    M = widened (M, X);
    [coefs, dims] = coefficients (X, M);
    where(index.subs{:}) = columns (unpacked (M)) + reshape (1:columns (coefs), dims);
    M.coefs = packed ([unpacked(M), coefs, coefficients(0, M)], M.algebra);
    where(where == 0) = columns (unpacked (M));
  endif
  M = arranged (M, where);
endfunction
