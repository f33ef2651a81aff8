## M = involute (M, varargin)
##
## Applies ga_involute to each element.

function M = involute (M, varargin)
  M.coefs = packed (ga_involute (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
