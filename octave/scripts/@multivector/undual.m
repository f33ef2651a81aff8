## M = undual (M, varargin)
##
## Applies ga_undual to each element.

function M = undual (M, varargin)
  M.coefs = ga_undual (M.coefs, M.algebra, varargin{:});
endfunction
