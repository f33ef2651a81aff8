## x = norm (M)
##
## ga_norm of each element.

function x = norm (M)
  x = reshape (ga_norm (M.coefs, M.algebra), M.dims);
endfunction
