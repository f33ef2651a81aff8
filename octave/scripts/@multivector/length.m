## count = length (M)
##
## The longest dimension.

function count = length (M)
  count = length (places (M));
endfunction
