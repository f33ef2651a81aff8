## same = eq (A, B)
##
## A == B: whether all coefficients are equal, for each pair.

function same = eq (A, B)
  [a, b, model] = operands (A, B);
  index = ones (1, prod (model.dims));
  a = a(:, min (cumsum (index), columns (a)));
  b = b(:, min (cumsum (index), columns (b)));
  same = reshape (! full (any (a != b, 1)), model.dims);
endfunction
