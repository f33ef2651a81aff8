## M = uminus (M)
##
## -M.

function M = uminus (M)
  M.coefs = packed (-unpacked (M), M.algebra);
endfunction
