## X = wedge (A, B)
##
## The outer product.

function X = wedge (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = ga_outer (a, b, X.algebra);
endfunction
