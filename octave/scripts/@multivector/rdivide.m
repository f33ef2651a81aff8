## X = rdivide (A, B)
##
## A ./ B, the same as mrdivide.

function X = rdivide (A, B)
  X = mrdivide (A, B);
endfunction
