## nonzero = logical (M)
##
## Whether each multivector is not zero, as "if (M)" asks.

function nonzero = logical (M)
  nonzero = reshape (full (any (unpacked (M), 1)), M.dims);
endfunction
