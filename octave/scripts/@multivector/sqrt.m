## M = sqrt (M, varargin)
##
## Applies ga_sqrt to each element.

function M = sqrt (M, varargin)
  M.coefs = packed (ga_sqrt (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
