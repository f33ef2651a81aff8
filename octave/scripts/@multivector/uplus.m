## M = uplus (M)
##
## +M.

function M = uplus (M)
  ## Nothing changes.
endfunction
