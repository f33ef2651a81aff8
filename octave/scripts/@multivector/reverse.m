## M = reverse (M, varargin)
##
## Applies ga_reverse to each element.

function M = reverse (M, varargin)
  M.coefs = ga_reverse (M.coefs, M.algebra, varargin{:});
endfunction
