## M = conjugate (M, varargin)
##
## Applies ga_conjugate to each element.

function M = conjugate (M, varargin)
  M.coefs = packed (ga_conjugate (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
