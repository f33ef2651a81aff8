## is_complex = iscomplex (M)
##
## Whether the algebra of M has complex coefficients.

function is_complex = iscomplex (M)
  is_complex = is_complex_name (M.algebra);
endfunction
