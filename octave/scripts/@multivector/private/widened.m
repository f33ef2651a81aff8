## M, in the algebra with complex coefficients if X needs that.

function M = widened (M, X)
  if (isa (X, "multivector"))
    is_needed = is_complex_name (X.algebra);
  else
    is_needed = iscomplex (X);
  endif
  if (is_needed && ! is_complex_name (M.algebra))
    coefs = unpacked (M);
    M.format = 2;
    M.algebra = complex_name (M.algebra);
    M.coefs = packed (coefs, M.algebra);
  endif
endfunction
