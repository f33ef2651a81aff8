## M = inv (M, varargin)
##
## Applies ga_inv to each element.

function M = inv (M, varargin)
  M.coefs = packed (ga_inv (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
