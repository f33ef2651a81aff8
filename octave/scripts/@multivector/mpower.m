## X = mpower (A, B)
##
## A ^ B, the power. For the outer product use wedge.

function X = mpower (A, B)
  if (isa (B, "multivector"))
    if (isa (A, "multivector"))
      error ("ga:type", "multivector: ^ is the power and needs a real exponent; for the outer product use wedge");
    endif
    [a, ~, X] = operands (A, B);
    X.coefs = packed (ga_exp (ga_mul (ga_log (a, X.algebra), unpacked (B), X.algebra), X.algebra), X.algebra);
  else
    [a, ~, X] = operands (A, B);
    X.coefs = packed (ga_pow (a, B, X.algebra), X.algebra);
  endif
endfunction
