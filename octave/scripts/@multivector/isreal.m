## is_real = isreal (M)
##
## Whether the algebra of M has real coefficients.

function is_real = isreal (M)
  is_real = ! iscomplex (M);
endfunction
