## X = times (A, B)
##
## A .* B, the same as mtimes.

function X = times (A, B)
  X = mtimes (A, B);
endfunction
