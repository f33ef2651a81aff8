## X = power (A, B)
##
## A .^ B, the same as mpower.

function X = power (A, B)
  X = mpower (A, B);
endfunction
