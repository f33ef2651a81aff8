## M = tanh (M, varargin)
##
## Applies ga_tanh to each element.

function M = tanh (M, varargin)
  M.coefs = ga_tanh (M.coefs, M.algebra, varargin{:});
endfunction
