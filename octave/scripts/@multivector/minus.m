## X = minus (A, B)
##
## A - B.

function X = minus (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_sub (a, b, X.algebra), X.algebra);
endfunction
