## M = conjugate (M, varargin)
##
## Applies ga_conjugate to each element.

function M = conjugate (M, varargin)
  M.coefs = ga_conjugate (M.coefs, M.algebra, varargin{:});
endfunction
