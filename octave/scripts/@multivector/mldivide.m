## X = mldivide (A, B)
##
## A \ B, which is inv (A) * B.

function X = mldivide (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = ga_ldiv (a, b, X.algebra);
endfunction
