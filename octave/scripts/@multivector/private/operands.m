## The coefficients of two operands, one an object, and a model for the result.
## A number stands for a scalar, and text for a multivector of the same algebra.

function [a, b, model] = operands (A, B)
  if (isa (A, "multivector"))
    model = widened (A, B);
  else
    model = widened (B, A);
  endif
  [a, a_dims] = coefficients (A, model);
  [b, b_dims] = coefficients (B, model);
  if (prod (a_dims) == 1)
    model.dims = b_dims;
  elseif (prod (b_dims) == 1 || isequal (a_dims, b_dims))
    model.dims = a_dims;
  else
    error ("ga:size", "multivector: sizes %s and %s do not agree", mat2str (a_dims), mat2str (b_dims));
  endif
endfunction
