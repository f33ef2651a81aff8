## M = tanh (M, varargin)
##
## Applies ga_tanh to each element.

function M = tanh (M, varargin)
  M.coefs = packed (ga_tanh (unpacked (M), M.algebra, varargin{:}), M.algebra);
endfunction
