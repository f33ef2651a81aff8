## M = sinh (M, varargin)
##
## Applies ga_sinh to each element.

function M = sinh (M, varargin)
  M.coefs = packed (ga_sinh (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
