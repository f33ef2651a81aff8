## M = reverse (M, varargin)
##
## Applies ga_reverse to each element.

function M = reverse (M, varargin)
  M.coefs = packed (ga_reverse (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
