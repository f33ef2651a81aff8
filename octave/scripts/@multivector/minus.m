## X = minus (A, B)
##
## A - B.

function X = minus (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = ga_sub (a, b, X.algebra);
endfunction
