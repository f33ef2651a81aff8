## M = involute (M, varargin)
##
## Applies ga_involute to each element.

function M = involute (M, varargin)
  M.coefs = ga_involute (M.coefs, M.algebra, varargin{:});
endfunction
