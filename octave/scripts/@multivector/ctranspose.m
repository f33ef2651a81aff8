## M = ctranspose (M)
##
## M' is M.'; see reverse for the reversion.

function M = ctranspose (M)
  M = transpose (M);
endfunction
