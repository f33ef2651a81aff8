## x = rank (M)
##
## ga_rank of each element.

function x = rank (M)
  x = reshape (ga_rank (M.coefs, M.algebra), M.dims);
endfunction
