## M = sqrt (M, varargin)
##
## Applies ga_sqrt to each element.

function M = sqrt (M, varargin)
  M.coefs = ga_sqrt (M.coefs, M.algebra, varargin{:});
endfunction
