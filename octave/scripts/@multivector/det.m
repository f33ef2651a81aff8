## x = det (M)
##
## ga_det of each element.

function x = det (M)
  x = reshape (ga_det (unpacked (M), M.algebra), M.dims);
endfunction
