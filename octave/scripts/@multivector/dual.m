## M = dual (M, varargin)
##
## Applies ga_dual to each element.

function M = dual (M, varargin)
  M.coefs = ga_dual (M.coefs, M.algebra, varargin{:});
endfunction
