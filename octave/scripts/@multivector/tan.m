## M = tan (M, varargin)
##
## Applies ga_tan to each element.

function M = tan (M, varargin)
  M.coefs = packed (ga_tan (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
