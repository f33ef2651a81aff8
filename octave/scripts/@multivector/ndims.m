## count = ndims (M)
##
## The number of dimensions of the array.

function count = ndims (M)
  count = numel (M.dims);
endfunction
