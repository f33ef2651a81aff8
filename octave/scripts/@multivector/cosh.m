## M = cosh (M, varargin)
##
## Applies ga_cosh to each element.

function M = cosh (M, varargin)
  M.coefs = packed (ga_cosh (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
