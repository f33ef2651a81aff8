## M = cosh (M, varargin)
##
## Applies ga_cosh to each element.

function M = cosh (M, varargin)
  M.coefs = ga_cosh (M.coefs, M.algebra, varargin{:});
endfunction
