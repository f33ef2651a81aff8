## X = plus (A, B)
##
## A + B.

function X = plus (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_add (a, b, X.algebra), X.algebra);
endfunction
