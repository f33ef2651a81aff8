## X = ldivide (A, B)
##
## A .\ B, the same as mldivide.

function X = ldivide (A, B)
  X = mldivide (A, B);
endfunction
