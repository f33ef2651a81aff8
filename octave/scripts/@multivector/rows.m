## count = rows (M)
##
## The rows of the array.

function count = rows (M)
  count = M.dims(1);
endfunction
