## answer = isnan (M)
##
## Whether each multivector has a NaN, which marks a result that does not exist.

function answer = isnan (M)
  answer = reshape (full (any (isnan (unpacked (M)), 1)), M.dims);
endfunction
