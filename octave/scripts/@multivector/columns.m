## count = columns (M)
##
## The columns of the array.

function count = columns (M)
  count = M.dims(2);
endfunction
