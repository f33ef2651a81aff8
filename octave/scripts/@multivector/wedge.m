## X = wedge (A, B)
##
## The outer product.

function X = wedge (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_outer (a, b, X.algebra), X.algebra);
endfunction
