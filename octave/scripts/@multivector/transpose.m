## M = transpose (M)
##
## M.' transposes the array, and leaves each multivector as it is.

function M = transpose (M)
  M = arranged (M, places (M).');
endfunction
