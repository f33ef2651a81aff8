## M = exp (M, varargin)
##
## Applies ga_exp to each element.

function M = exp (M, varargin)
  M.coefs = packed (ga_exp (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
