## The object whose elements are these columns of M's coefficients.

function M = arranged (M, index)
  M.coefs = packed (unpacked (M)(:, index(:)), M.algebra);
  M.dims = size (index);
endfunction
