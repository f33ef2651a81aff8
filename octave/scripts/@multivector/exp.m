## M = exp (M, varargin)
##
## Applies ga_exp to each element.

function M = exp (M, varargin)
  M.coefs = ga_exp (M.coefs, M.algebra, varargin{:});
endfunction
