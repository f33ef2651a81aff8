## X = mpower (A, B)
##
## A ^ B: the power, or between two objects the outer product.

function X = mpower (A, B)
  if (! isa (B, "multivector"))
    X = class (__ga_fields__ ("pow mpower", A, B), "multivector");
  elseif (isa (A, "multivector"))
    X = class (__ga_fields__ ("outer", A, B), "multivector");
  else
    X = power (A, B);
  endif
endfunction
