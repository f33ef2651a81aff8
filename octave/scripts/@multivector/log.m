## M = log (M, varargin)
##
## Applies ga_log to each element.

function M = log (M, varargin)
  M.coefs = ga_log (M.coefs, M.algebra, varargin{:});
endfunction
