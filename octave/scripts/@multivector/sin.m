## M = sin (M, varargin)
##
## Applies ga_sin to each element.

function M = sin (M, varargin)
  M.coefs = packed (ga_sin (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
