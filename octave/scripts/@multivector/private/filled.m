## As arranged, where the index 0 stands for the multivector 0.

function M = filled (M, index)
  if (! all (index(:)))
    M.coefs = packed ([unpacked(M), coefficients(0, M)], M.algebra);
    index(index == 0) = columns (M.coefs);
  endif
  M = arranged (M, index);
endfunction
