## M = dual (M, varargin)
##
## Applies ga_dual to each element.

function M = dual (M, varargin)
  M.coefs = packed (ga_dual (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
