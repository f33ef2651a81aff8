## count = nnz (M)
##
## How many multivectors are not zero.

function count = nnz (M)
  count = nnz (logical (M));
endfunction
