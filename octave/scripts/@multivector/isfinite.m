## answer = isfinite (M)
##
## Whether each multivector has only finite coefficients.

function answer = isfinite (M)
  answer = ! (isnan (M) | isinf (M));
endfunction
