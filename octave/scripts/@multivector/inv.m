## M = inv (M, varargin)
##
## Applies ga_inv to each element.

function M = inv (M, varargin)
  M.coefs = ga_inv (M.coefs, M.algebra, varargin{:});
endfunction
