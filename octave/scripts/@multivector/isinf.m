## answer = isinf (M)
##
## Whether each multivector has an infinite coefficient.

function answer = isinf (M)
  answer = reshape (full (any (isinf (unpacked (M)), 1)), M.dims);
endfunction
