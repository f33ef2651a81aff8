## M = cos (M, varargin)
##
## Applies ga_cos to each element.

function M = cos (M, varargin)
  M.coefs = packed (ga_cos (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
