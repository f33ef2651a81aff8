## M = conj (M)
##
## The complex conjugate of each coefficient.  For Clifford's conjugate, use conjugate.

function M = conj (M)
  M.coefs = packed (conj (unpacked (M)), M.algebra);
endfunction
