## X = plus (A, B)
##
## A + B.

function X = plus (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = ga_add (a, b, X.algebra);
endfunction
