## X = power (A, B)
##
## A .^ B: the power of each element.

function X = power (A, B)
  if (! isa (B, "multivector"))
    X = class (__ga_fields__ ("pow power", A, B), "multivector");
  elseif (isa (A, "multivector"))
    error ("ga:type", "multivector: .^ is the power and needs a number as its exponent; for the outer product use ^ or wedge");
  else
    X = exp (log (A + multivector (0, B.algebra)) .* B);
  endif
endfunction
