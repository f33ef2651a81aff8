## M = log (M, varargin)
##
## Applies ga_log to each element.

function M = log (M, varargin)
  M.coefs = packed (ga_log (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
