## X = mrdivide (A, B)
##
## A / B, which is A * inv (B).

function X = mrdivide (A, B)
  [a, b, X] = operands (A, B);
  X.coefs = packed (ga_rdiv (a, b, X.algebra), X.algebra);
endfunction
