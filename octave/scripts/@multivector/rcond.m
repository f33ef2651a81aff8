## x = rcond (M)
##
## ga_rcond of each element.

function x = rcond (M)
  x = reshape (ga_rcond (unpacked (M), M.algebra), M.dims);
endfunction
