## M = pinv (M, varargin)
##
## Applies ga_pinv to each element.

function M = pinv (M, varargin)
  M.coefs = ga_pinv (M.coefs, M.algebra, varargin{:});
endfunction
