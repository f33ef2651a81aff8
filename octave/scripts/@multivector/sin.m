## M = sin (M, varargin)
##
## Applies ga_sin to each element.

function M = sin (M, varargin)
  M.coefs = ga_sin (M.coefs, M.algebra, varargin{:});
endfunction
