## M = pinv (M, varargin)
##
## Applies ga_pinv to each element.

function M = pinv (M, varargin)
  M.coefs = packed (ga_pinv (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
