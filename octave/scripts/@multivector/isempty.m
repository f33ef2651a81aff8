## empty = isempty (M)
##
## Whether the array has no multivectors.

function empty = isempty (M)
  empty = any (M.dims == 0);
endfunction
