## x = norm (M)
##
## ga_norm of each element.

function x = norm (M)
  x = reshape (ga_norm (unpacked (M), M.algebra), M.dims);
endfunction
