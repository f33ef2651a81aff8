## X = mldivide (A, B)
##
## A \ B, which is inv (A) * B.

function X = mldivide (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_ldiv (a, b, X.algebra), X.algebra);
endfunction
