## X = mtimes (A, B)
##
## A * B, the geometric product of each pair.

function X = mtimes (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_mul (a, b, X.algebra), X.algebra);
endfunction
