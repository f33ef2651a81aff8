## X = mtimes (A, B)
##
## A * B: the geometric product of each pair. Where the sizes suit only the matrix
## product, as for a row times a column, it is that.

function X = mtimes (A, B)
  try
    X = class (__ga_fields__ ("mul mtimes", A, B), "multivector");
  catch failure
    if (! strcmp (failure.identifier, "ga:size") || columns (A) != rows (B))
      rethrow (failure);
    endif
    [A, B] = as_objects (A, B);
    X = ga_matmul (A, B);
  end_try_catch
endfunction
