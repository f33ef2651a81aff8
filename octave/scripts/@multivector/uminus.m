## M = uminus (M)
##
## -M.

function M = uminus (M)
  M.coefs = -M.coefs;
endfunction
