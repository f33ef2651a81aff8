## M = sinh (M, varargin)
##
## Applies ga_sinh to each element.

function M = sinh (M, varargin)
  M.coefs = ga_sinh (M.coefs, M.algebra, varargin{:});
endfunction
