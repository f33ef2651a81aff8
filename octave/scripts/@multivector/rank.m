## x = rank (M)
##
## ga_rank of each element.

function x = rank (M)
  x = reshape (ga_rank (unpacked (M), M.algebra), M.dims);
endfunction
