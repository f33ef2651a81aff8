## M = cos (M, varargin)
##
## Applies ga_cos to each element.

function M = cos (M, varargin)
  M.coefs = ga_cos (M.coefs, M.algebra, varargin{:});
endfunction
