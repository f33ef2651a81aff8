## M = tan (M, varargin)
##
## Applies ga_tan to each element.

function M = tan (M, varargin)
  M.coefs = ga_tan (M.coefs, M.algebra, varargin{:});
endfunction
