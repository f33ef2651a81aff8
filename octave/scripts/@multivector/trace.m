## X = trace (M)
##
## The sum of the diagonal of a square matrix of multivectors.

function X = trace (M)
  if (numel (M.dims) > 2 || M.dims(1) != M.dims(2))
    error ("ga:size", "multivector: trace needs a square matrix");
  endif
  X = sum (arranged (M, diag (places (M))(:)), 1);
endfunction
