## M = undual (M, varargin)
##
## Applies ga_undual to each element.

function M = undual (M, varargin)
  M.coefs = packed (ga_undual (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
